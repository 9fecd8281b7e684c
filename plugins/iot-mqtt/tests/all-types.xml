<?xml version="1.0" encoding="UTF-8"?>
<!-- Process data with an item of each kind that Sparkplug has its own datatype for. -->
<IODevice xmlns="http://www.io-link.com/IODD/2010/10" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <DocumentInfo version="V1.0" releaseDate="2026-12-21" copyright="The Triwire authors, Apache-2.0"/>
  <ProfileBody>
    <DeviceIdentity vendorId="65535" vendorName="Triwire" deviceId="7700200">
      <DeviceName textId="T_Name"/>
      <DeviceVariantCollection>
        <DeviceVariant productId="TW-TYPES">
          <Name textId="T_Name"/>
        </DeviceVariant>
      </DeviceVariantCollection>
    </DeviceIdentity>
    <DeviceFunction>
      <Features blockParameter="false" dataStorage="false"/>
      <VariableCollection>
        <StdVariableRef id="V_DirectParameters_1"/>
        <StdVariableRef id="V_ProductName"/>
      </VariableCollection>
      <ProcessDataCollection>
        <ProcessData id="PD">
          <ProcessDataIn id="PD_In" bitLength="224">
            <Datatype xsi:type="RecordT" bitLength="224">
              <RecordItem subindex="1" bitOffset="208">
                <SimpleDatatype xsi:type="IntegerT" bitLength="16"/>
                <Name textId="T_Short"/>
              </RecordItem>
              <RecordItem subindex="2" bitOffset="176">
                <SimpleDatatype xsi:type="UIntegerT" bitLength="32"/>
                <Name textId="T_Wide"/>
              </RecordItem>
              <RecordItem subindex="3" bitOffset="144">
                <SimpleDatatype xsi:type="Float32T"/>
                <Name textId="T_Real"/>
              </RecordItem>
              <RecordItem subindex="4" bitOffset="128">
                <SimpleDatatype xsi:type="OctetStringT" fixedLength="2"/>
                <Name textId="T_Octets"/>
              </RecordItem>
              <RecordItem subindex="5" bitOffset="104">
                <SimpleDatatype xsi:type="StringT" fixedLength="3" encoding="UTF-8"/>
                <Name textId="T_Text"/>
              </RecordItem>
              <RecordItem subindex="6" bitOffset="64">
                <SimpleDatatype xsi:type="IntegerT" bitLength="40"/>
                <Name textId="T_Long"/>
              </RecordItem>
              <RecordItem subindex="7" bitOffset="0">
                <SimpleDatatype xsi:type="TimeT"/>
                <Name textId="T_Moment"/>
              </RecordItem>
            </Datatype>
            <Name textId="T_Name"/>
          </ProcessDataIn>
          <ProcessDataOut id="PD_Out" bitLength="16">
            <Datatype xsi:type="IntegerT" bitLength="16"/>
            <Name textId="T_Speed"/>
          </ProcessDataOut>
        </ProcessData>
      </ProcessDataCollection>
    </DeviceFunction>
  </ProfileBody>
  <CommNetworkProfile xsi:type="IOLinkCommNetworkProfileT" iolinkRevision="V1.1">
    <TransportLayers>
      <PhysicalLayer bitrate="COM3" minCycleTime="5000" sioSupported="false" mSequenceCapability="11"/>
    </TransportLayers>
  </CommNetworkProfile>
  <ExternalTextCollection>
    <PrimaryLanguage xml:lang="en">
      <Text id="T_Name" value="All types"/>
      <Text id="T_Short" value="Short"/>
      <Text id="T_Wide" value="Wide"/>
      <Text id="T_Real" value="Real"/>
      <Text id="T_Octets" value="Octets"/>
      <Text id="T_Text" value="Text"/>
      <Text id="T_Long" value="Long"/>
      <Text id="T_Moment" value="Moment"/>
      <Text id="T_Speed" value="Speed"/>
    </PrimaryLanguage>
  </ExternalTextCollection>
</IODevice>
