<?xml version="1.0" encoding="UTF-8"?>
<!-- Only what the simulator reads: one octet in, whose range depends on index 64. -->
<IODevice xmlns="http://www.io-link.com/IODD/2010/10" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <DocumentInfo version="V1.0" releaseDate="2026-12-21" copyright="The Triwire authors, Apache-2.0"/>
  <ProfileBody>
    <DeviceIdentity vendorId="65535" vendorName="Triwire" deviceId="7700100">
      <DeviceName textId="T_Name"/>
      <DeviceVariantCollection>
        <DeviceVariant productId="TW-LAYOUTS">
          <Name textId="T_Name"/>
        </DeviceVariant>
      </DeviceVariantCollection>
    </DeviceIdentity>
    <DeviceFunction>
      <Features blockParameter="false" dataStorage="false"/>
      <VariableCollection>
        <StdVariableRef id="V_DirectParameters_1"/>
        <StdVariableRef id="V_VendorName"/>
        <StdVariableRef id="V_ProductName"/>
        <Variable id="V_Layout" index="64" accessRights="rw" defaultValue="0">
          <Datatype xsi:type="UIntegerT" bitLength="2"/>
          <Name textId="T_Layout"/>
        </Variable>
      </VariableCollection>
      <ProcessDataCollection>
        <ProcessData id="PD_Low">
          <Condition variableId="V_Layout" value="0"/>
          <ProcessDataIn id="PD_InLow" bitLength="8">
            <Datatype xsi:type="UIntegerT" bitLength="8">
              <ValueRange lowerValue="0" upperValue="100"/>
            </Datatype>
            <Name textId="T_Level"/>
          </ProcessDataIn>
        </ProcessData>
        <ProcessData id="PD_High">
          <Condition variableId="V_Layout" value="1"/>
          <ProcessDataIn id="PD_InHigh" bitLength="8">
            <Datatype xsi:type="UIntegerT" bitLength="8">
              <ValueRange lowerValue="150" upperValue="250"/>
            </Datatype>
            <Name textId="T_Level"/>
          </ProcessDataIn>
        </ProcessData>
      </ProcessDataCollection>
    </DeviceFunction>
  </ProfileBody>
  <CommNetworkProfile xsi:type="IOLinkCommNetworkProfileT" iolinkRevision="V1.1">
    <TransportLayers>
      <PhysicalLayer bitrate="COM3" minCycleTime="2000" sioSupported="false" mSequenceCapability="1"/>
    </TransportLayers>
  </CommNetworkProfile>
  <ExternalTextCollection>
    <PrimaryLanguage xml:lang="en">
      <Text id="T_Name" value="Two layouts"/>
      <Text id="T_Layout" value="Layout"/>
      <Text id="T_Level" value="Level"/>
    </PrimaryLanguage>
  </ExternalTextCollection>
</IODevice>
