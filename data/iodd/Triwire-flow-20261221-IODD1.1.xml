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
    <DeviceIdentity vendorId="65535" vendorName="Triwire" deviceId="7700005">
      <VendorText textId="T_VendorText"/>
      <VendorUrl textId="T_VendorUrl"/>
      <DeviceName textId="T_Name"/>
      <DeviceFamily textId="T_Family"/>
      <DeviceVariantCollection>
        <DeviceVariant productId="TW-FLOW">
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
        <StdVariableRef id="V_SystemCommand">
          <StdSingleValueRef value="128"/>
          <StdSingleValueRef value="130"/>
        </StdVariableRef>
        <StdVariableRef id="V_VendorName" defaultValue="Triwire"/>
        <StdVariableRef id="V_ProductName" defaultValue="Triwire flow"/>
        <StdVariableRef id="V_ProductID" defaultValue="TW-FLOW"/>
        <StdVariableRef id="V_ProductText" defaultValue="Flow meter with a control valve, in interleaved mode"/>
        <StdVariableRef id="V_SerialNumber"/>
        <StdVariableRef id="V_HardwareRevision" defaultValue="1.0"/>
        <StdVariableRef id="V_FirmwareRevision" defaultValue="1.0"/>
        <StdVariableRef id="V_ApplicationSpecificTag" defaultValue="***"/>
        <StdVariableRef id="V_ProcessDataInput"/>
        <StdVariableRef id="V_ProcessDataOutput"/>
        <Variable id="V_FullFlow" index="64" accessRights="rw" defaultValue="500">
          <Datatype xsi:type="UIntegerT" bitLength="16">
            <ValueRange lowerValue="10" upperValue="1000"/>
          </Datatype>
          <Name textId="T_FullFlow"/>
          <Description textId="T_FullFlow_Help"/>
        </Variable>
      </VariableCollection>
      <ProcessDataCollection>
        <ProcessData id="PD">
          <ProcessDataIn id="PD_In" bitLength="40">
            <Datatype xsi:type="RecordT" bitLength="40">
              <RecordItem subindex="1" bitOffset="24">
                <SimpleDatatype xsi:type="UIntegerT" bitLength="16">
                  <ValueRange lowerValue="0" upperValue="1000"/>
                </SimpleDatatype>
                <Name textId="T_In_1"/>
              </RecordItem>
              <RecordItem subindex="2" bitOffset="8">
                <SimpleDatatype xsi:type="IntegerT" bitLength="16">
                  <ValueRange lowerValue="-200" upperValue="900"/>
                </SimpleDatatype>
                <Name textId="T_In_2"/>
              </RecordItem>
              <RecordItem subindex="3" bitOffset="0">
                <SimpleDatatype xsi:type="UIntegerT" bitLength="8"/>
                <Name textId="T_In_3"/>
              </RecordItem>
            </Datatype>
            <Name textId="T_In"/>
          </ProcessDataIn>
          <ProcessDataOut id="PD_Out" bitLength="8">
            <Datatype xsi:type="UIntegerT" bitLength="8">
              <ValueRange lowerValue="0" upperValue="100"/>
            </Datatype>
            <Name textId="T_Out"/>
          </ProcessDataOut>
        </ProcessData>
      </ProcessDataCollection>
      <UserInterface>
        <ProcessDataRefCollection>
          <ProcessDataRef processDataId="PD_In">
            <ProcessDataRecordItemInfo subindex="1" gradient="0.1" offset="0" unitCode="1352" displayFormat="Dec.1"/>
            <ProcessDataRecordItemInfo subindex="2" gradient="0.1" offset="0" unitCode="1001" displayFormat="Dec.1"/>
            <ProcessDataRecordItemInfo subindex="3" unitCode="1342"/>
          </ProcessDataRef>
          <ProcessDataRef processDataId="PD_Out">
            <ProcessDataInfo unitCode="1342"/>
          </ProcessDataRef>
        </ProcessDataRefCollection>
        <MenuCollection>
          <Menu id="M_Identification">
            <VariableRef variableId="V_VendorName"/>
            <VariableRef variableId="V_ProductName"/>
            <VariableRef variableId="V_ProductID"/>
            <VariableRef variableId="V_ProductText"/>
            <VariableRef variableId="V_SerialNumber"/>
            <VariableRef variableId="V_HardwareRevision"/>
            <VariableRef variableId="V_FirmwareRevision"/>
            <VariableRef variableId="V_ApplicationSpecificTag"/>
          </Menu>
          <Menu id="M_Parameter">
            <VariableRef variableId="V_FullFlow" gradient="0.1" offset="0" unitCode="1352" displayFormat="Dec.1"/>
            <VariableRef variableId="V_SystemCommand">
              <Button buttonValue="130"/>
            </VariableRef>
          </Menu>
          <Menu id="M_Observation">
            <VariableRef variableId="V_ProcessDataInput"/>
            <VariableRef variableId="V_ProcessDataOutput"/>
          </Menu>
        </MenuCollection>
        <ObserverRoleMenuSet>
          <IdentificationMenu menuId="M_Identification"/>
          <ObservationMenu menuId="M_Observation"/>
        </ObserverRoleMenuSet>
        <MaintenanceRoleMenuSet>
          <IdentificationMenu menuId="M_Identification"/>
          <ParameterMenu menuId="M_Parameter"/>
          <ObservationMenu menuId="M_Observation"/>
        </MaintenanceRoleMenuSet>
        <SpecialistRoleMenuSet>
          <IdentificationMenu menuId="M_Identification"/>
          <ParameterMenu menuId="M_Parameter"/>
          <ObservationMenu menuId="M_Observation"/>
        </SpecialistRoleMenuSet>
      </UserInterface>
    </DeviceFunction>
  </ProfileBody>
  <CommNetworkProfile xsi:type="IOLinkCommNetworkProfileT" iolinkRevision="V1.1" compatibleWith="V1.0">
    <TransportLayers>
      <PhysicalLayer bitrate="COM2" minCycleTime="2300" sioSupported="false" mSequenceCapability="1">
        <Connection xsi:type="M12-4ConnectionT">
          <ProductRef productId="TW-FLOW"/>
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
      <Text id="T_Name" value="Triwire flow"/>
      <Text id="T_Description" value="Flow meter with a control valve, in interleaved mode"/>
      <Text id="T_FullFlow" value="Full flow"/>
      <Text id="T_FullFlow_Help" value="The flow through the open valve."/>
      <Text id="T_In_1" value="Flow"/>
      <Text id="T_In_2" value="Temperature"/>
      <Text id="T_In_3" value="Position"/>
      <Text id="T_In" value="Process data"/>
      <Text id="T_Out" value="Valve"/>
    </PrimaryLanguage>
  </ExternalTextCollection>
  <Stamp crc="2143016341"><Checker name="none" version="V0.0"/></Stamp>
</IODevice>
