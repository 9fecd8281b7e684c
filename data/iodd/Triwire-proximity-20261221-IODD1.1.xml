<?xml version="1.0" encoding="UTF-8"?>
<IODevice xmlns="http://www.io-link.com/IODD/2010/10" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://www.io-link.com/IODD/2010/10 IODD1.1.xsd">
  <DocumentInfo version="V1.0" releaseDate="2026-12-21" copyright="The Triwire authors, Apache-2.0"/>
  <ProfileHeader>
    <ProfileIdentification>IO Device Profile</ProfileIdentification>
    <ProfileRevision>1.1</ProfileRevision>
    <ProfileName>Device Profile for IO Devices</ProfileName>
    <ProfileSource>IO-Link Consortium</ProfileSource>
    <ProfileClassID>Device</ProfileClassID>
    <ISO15745Reference>
      <ISO15745Part>1</ISO15745Part>
      <ISO15745Edition>1</ISO15745Edition>
      <ProfileTechnology>IODD</ProfileTechnology>
    </ISO15745Reference>
  </ProfileHeader>
  <ProfileBody>
    <DeviceIdentity vendorId="65535" vendorName="Triwire" deviceId="7700006">
      <VendorText textId="T_VendorText"/>
      <VendorUrl textId="T_VendorUrl"/>
      <DeviceName textId="T_Name"/>
      <DeviceFamily textId="T_Family"/>
      <DeviceVariantCollection>
        <DeviceVariant productId="TW-PROXIMITY">
          <Name textId="T_Name"/>
          <Description textId="T_Description"/>
        </DeviceVariant>
      </DeviceVariantCollection>
    </DeviceIdentity>
    <DeviceFunction>
      <Features blockParameter="false" dataStorage="false">
        <SupportedAccessLocks parameter="false" dataStorage="false" localParameterization="false" localUserInterface="false"/>
      </Features>
      <VariableCollection>
        <StdVariableRef id="V_DirectParameters_1"/>
        <StdVariableRef id="V_DirectParameters_2"/>
      </VariableCollection>
      <ProcessDataCollection>
        <ProcessData id="PD">
          <ProcessDataIn id="PD_In" bitLength="8">
            <Datatype xsi:type="RecordT" bitLength="8">
              <RecordItem subindex="1" bitOffset="1">
                <SimpleDatatype xsi:type="UIntegerT" bitLength="7">
                  <ValueRange lowerValue="0" upperValue="100"/>
                </SimpleDatatype>
                <Name textId="T_In_1"/>
              </RecordItem>
              <RecordItem subindex="2" bitOffset="0">
                <SimpleDatatype xsi:type="BooleanT"/>
                <Name textId="T_In_2"/>
              </RecordItem>
            </Datatype>
            <Name textId="T_In"/>
          </ProcessDataIn>
        </ProcessData>
      </ProcessDataCollection>
      <UserInterface>
        <ProcessDataRefCollection>
          <ProcessDataRef processDataId="PD_In">
            <ProcessDataRecordItemInfo subindex="1" unitCode="1342"/>
            <ProcessDataRecordItemInfo subindex="2"/>
          </ProcessDataRef>
        </ProcessDataRefCollection>
        <MenuCollection>
          <Menu id="M_Identification">
            <RecordItemRef variableId="V_DirectParameters_1" subindex="8"/>
            <RecordItemRef variableId="V_DirectParameters_1" subindex="9"/>
            <RecordItemRef variableId="V_DirectParameters_1" subindex="10"/>
            <RecordItemRef variableId="V_DirectParameters_1" subindex="11"/>
            <RecordItemRef variableId="V_DirectParameters_1" subindex="12"/>
          </Menu>
        </MenuCollection>
        <ObserverRoleMenuSet>
          <IdentificationMenu menuId="M_Identification"/>
        </ObserverRoleMenuSet>
        <MaintenanceRoleMenuSet>
          <IdentificationMenu menuId="M_Identification"/>
        </MaintenanceRoleMenuSet>
        <SpecialistRoleMenuSet>
          <IdentificationMenu menuId="M_Identification"/>
        </SpecialistRoleMenuSet>
      </UserInterface>
    </DeviceFunction>
  </ProfileBody>
  <CommNetworkProfile xsi:type="IOLinkCommNetworkProfileT" iolinkRevision="V1.1">
    <TransportLayers>
      <PhysicalLayer bitrate="COM1" minCycleTime="18000" sioSupported="false" mSequenceCapability="0">
        <Connection xsi:type="M12-4ConnectionT">
          <ProductRef productId="TW-PROXIMITY"/>
          <Wire1/>
          <Wire2 function="NC"/>
          <Wire3/>
          <Wire4/>
        </Connection>
      </PhysicalLayer>
    </TransportLayers>
    <Test/>
  </CommNetworkProfile>
  <ExternalTextCollection>
    <PrimaryLanguage xml:lang="en">
      <Text id="T_VendorText" value="An open IO-Link master gateway"/>
      <Text id="T_VendorUrl" value="triwire.invalid"/>
      <Text id="T_Family" value="Simulated devices"/>
      <Text id="T_Name" value="Triwire proximity"/>
      <Text id="T_Description" value="Proximity switch without ISDU"/>
      <Text id="T_In_1" value="Signal"/>
      <Text id="T_In_2" value="OUT1"/>
      <Text id="T_In" value="Process data"/>
    </PrimaryLanguage>
  </ExternalTextCollection>
  <Stamp crc="3594772333"><Checker name="none" version="V0.0"/></Stamp>
</IODevice>
