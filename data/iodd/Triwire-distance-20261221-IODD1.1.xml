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
    <DeviceIdentity vendorId="65535" vendorName="Triwire" deviceId="7700007">
      <VendorText textId="T_VendorText"/>
      <VendorUrl textId="T_VendorUrl"/>
      <DeviceName textId="T_Name"/>
      <DeviceFamily textId="T_Family"/>
      <DeviceVariantCollection>
        <DeviceVariant productId="TW-DISTANCE">
          <Name textId="T_Name"/>
          <Description textId="T_Description"/>
        </DeviceVariant>
      </DeviceVariantCollection>
    </DeviceIdentity>
    <DeviceFunction>
      <Features blockParameter="true" dataStorage="true">
        <SupportedAccessLocks parameter="true" dataStorage="true" localParameterization="false" localUserInterface="false"/>
      </Features>
      <VariableCollection>
        <StdVariableRef id="V_DirectParameters_1"/>
        <StdVariableRef id="V_SystemCommand">
          <StdSingleValueRef value="128"/>
          <StdSingleValueRef value="129"/>
          <StdSingleValueRef value="130"/>
          <StdSingleValueRef value="131"/>
        </StdVariableRef>
        <StdVariableRef id="V_DeviceAccessLocks"/>
        <StdVariableRef id="V_VendorName" defaultValue="Triwire"/>
        <StdVariableRef id="V_ProductName" defaultValue="Triwire distance"/>
        <StdVariableRef id="V_ProductID" defaultValue="TW-DISTANCE"/>
        <StdVariableRef id="V_ProductText" defaultValue="Distance sensor with a switching output"/>
        <StdVariableRef id="V_SerialNumber"/>
        <StdVariableRef id="V_HardwareRevision" defaultValue="1.0"/>
        <StdVariableRef id="V_FirmwareRevision" defaultValue="1.0"/>
        <StdVariableRef id="V_ApplicationSpecificTag" defaultValue="***"/>
        <StdVariableRef id="V_ErrorCount"/>
        <StdVariableRef id="V_DeviceStatus"/>
        <StdVariableRef id="V_DetailedDeviceStatus" fixedLengthRestriction="8"/>
        <StdVariableRef id="V_ProcessDataInput"/>
        <Variable id="V_SP1" index="64" accessRights="rw" defaultValue="500">
          <Datatype xsi:type="IntegerT" bitLength="16">
            <ValueRange lowerValue="50" upperValue="2000"/>
          </Datatype>
          <Name textId="T_SP1"/>
          <Description textId="T_SP1_Help"/>
        </Variable>
        <Variable id="V_Hysteresis" index="65" accessRights="rw" defaultValue="20">
          <Datatype xsi:type="UIntegerT" bitLength="16">
            <ValueRange lowerValue="1" upperValue="200"/>
          </Datatype>
          <Name textId="T_Hysteresis"/>
          <Description textId="T_Hysteresis_Help"/>
        </Variable>
      </VariableCollection>
      <ProcessDataCollection>
        <ProcessData id="PD">
          <ProcessDataIn id="PD_In" bitLength="32">
            <Datatype xsi:type="RecordT" bitLength="32">
              <RecordItem subindex="1" bitOffset="16">
                <SimpleDatatype xsi:type="IntegerT" bitLength="16">
                  <ValueRange lowerValue="50" upperValue="2000"/>
                  <SingleValue value="-32760">
                    <Name textId="T_In_1_Value1"/>
                  </SingleValue>
                  <SingleValue value="32760">
                    <Name textId="T_In_1_Value2"/>
                  </SingleValue>
                  <SingleValue value="32764">
                    <Name textId="T_In_1_Value3"/>
                  </SingleValue>
                </SimpleDatatype>
                <Name textId="T_In_1"/>
              </RecordItem>
              <RecordItem subindex="2" bitOffset="8">
                <SimpleDatatype xsi:type="IntegerT" bitLength="8"/>
                <Name textId="T_In_2"/>
              </RecordItem>
              <RecordItem subindex="3" bitOffset="0">
                <SimpleDatatype xsi:type="BooleanT"/>
                <Name textId="T_In_3"/>
              </RecordItem>
            </Datatype>
            <Name textId="T_In"/>
          </ProcessDataIn>
        </ProcessData>
      </ProcessDataCollection>
      <EventCollection>
        <StdEventRef code="35856"/>
        <StdEventRef code="35888"/>
        <StdEventRef code="35904"/>
      </EventCollection>
      <UserInterface>
        <ProcessDataRefCollection>
          <ProcessDataRef processDataId="PD_In">
            <ProcessDataRecordItemInfo subindex="1" unitCode="1013"/>
            <ProcessDataRecordItemInfo subindex="2"/>
            <ProcessDataRecordItemInfo subindex="3"/>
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
            <VariableRef variableId="V_SP1" unitCode="1013"/>
            <VariableRef variableId="V_Hysteresis" unitCode="1013"/>
            <VariableRef variableId="V_DeviceAccessLocks"/>
            <VariableRef variableId="V_SystemCommand">
              <Button buttonValue="130"/>
            </VariableRef>
          </Menu>
          <Menu id="M_Observation">
            <VariableRef variableId="V_ProcessDataInput"/>
          </Menu>
          <Menu id="M_Diagnosis">
            <VariableRef variableId="V_DeviceStatus"/>
            <VariableRef variableId="V_DetailedDeviceStatus"/>
            <VariableRef variableId="V_ErrorCount"/>
          </Menu>
        </MenuCollection>
        <ObserverRoleMenuSet>
          <IdentificationMenu menuId="M_Identification"/>
          <ObservationMenu menuId="M_Observation"/>
          <DiagnosisMenu menuId="M_Diagnosis"/>
        </ObserverRoleMenuSet>
        <MaintenanceRoleMenuSet>
          <IdentificationMenu menuId="M_Identification"/>
          <ParameterMenu menuId="M_Parameter"/>
          <ObservationMenu menuId="M_Observation"/>
          <DiagnosisMenu menuId="M_Diagnosis"/>
        </MaintenanceRoleMenuSet>
        <SpecialistRoleMenuSet>
          <IdentificationMenu menuId="M_Identification"/>
          <ParameterMenu menuId="M_Parameter"/>
          <ObservationMenu menuId="M_Observation"/>
          <DiagnosisMenu menuId="M_Diagnosis"/>
        </SpecialistRoleMenuSet>
      </UserInterface>
    </DeviceFunction>
  </ProfileBody>
  <CommNetworkProfile xsi:type="IOLinkCommNetworkProfileT" iolinkRevision="V1.1">
    <TransportLayers>
      <PhysicalLayer bitrate="COM3" minCycleTime="1000" sioSupported="false" mSequenceCapability="43">
        <Connection xsi:type="M12-4ConnectionT">
          <ProductRef productId="TW-DISTANCE"/>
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
      <Text id="T_Name" value="Triwire distance"/>
      <Text id="T_Description" value="Distance sensor with a switching output"/>
      <Text id="T_SP1" value="SP1"/>
      <Text id="T_SP1_Help" value="OUT1 is on while the target is this near or nearer."/>
      <Text id="T_Hysteresis" value="Hysteresis"/>
      <Text id="T_Hysteresis_Help" value="How much further the target must be for OUT1 to switch off."/>
      <Text id="T_In_1_Value1" value="Too near"/>
      <Text id="T_In_1_Value2" value="Too far"/>
      <Text id="T_In_1_Value3" value="No target"/>
      <Text id="T_In_1" value="Distance"/>
      <Text id="T_In_2" value="Scale"/>
      <Text id="T_In_3" value="OUT1"/>
      <Text id="T_In" value="Process data"/>
    </PrimaryLanguage>
  </ExternalTextCollection>
  <Stamp crc="1472442473"><Checker name="none" version="V0.0"/></Stamp>
</IODevice>
