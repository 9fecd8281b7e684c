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
    <DeviceIdentity vendorId="65535" vendorName="Triwire" deviceId="7700001" additionalDeviceIds="7700000">
      <VendorText textId="T_VendorText"/>
      <VendorUrl textId="T_VendorUrl"/>
      <DeviceName textId="T_Name"/>
      <DeviceFamily textId="T_Family"/>
      <DeviceVariantCollection>
        <DeviceVariant productId="TW-TEMPERATURE">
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
        <StdVariableRef id="V_ProductName" defaultValue="Triwire temperature"/>
        <StdVariableRef id="V_ProductID" defaultValue="TW-TEMPERATURE"/>
        <StdVariableRef id="V_ProductText" defaultValue="Temperature sensor with two switching outputs"/>
        <StdVariableRef id="V_SerialNumber"/>
        <StdVariableRef id="V_HardwareRevision" defaultValue="1.0"/>
        <StdVariableRef id="V_FirmwareRevision" defaultValue="1.0"/>
        <StdVariableRef id="V_ApplicationSpecificTag" defaultValue="***"/>
        <StdVariableRef id="V_ErrorCount"/>
        <StdVariableRef id="V_DeviceStatus"/>
        <StdVariableRef id="V_DetailedDeviceStatus" fixedLengthRestriction="8"/>
        <StdVariableRef id="V_ProcessDataInput"/>
        <Variable id="V_Unit" index="64" accessRights="rw" defaultValue="0">
          <Datatype xsi:type="UIntegerT" bitLength="8">
            <SingleValue value="0">
              <Name textId="T_Unit_Value0"/>
            </SingleValue>
            <SingleValue value="1">
              <Name textId="T_Unit_Value1"/>
            </SingleValue>
          </Datatype>
          <Name textId="T_Unit"/>
          <Description textId="T_Unit_Help"/>
        </Variable>
        <Variable id="V_SP1" index="65" accessRights="rw" defaultValue="260">
          <Datatype xsi:type="IntegerT" bitLength="16">
            <ValueRange lowerValue="-500" upperValue="1500"/>
          </Datatype>
          <Name textId="T_SP1"/>
          <Description textId="T_SP1_Help"/>
        </Variable>
        <Variable id="V_RP1" index="66" accessRights="rw" defaultValue="240">
          <Datatype xsi:type="IntegerT" bitLength="16">
            <ValueRange lowerValue="-500" upperValue="1500"/>
          </Datatype>
          <Name textId="T_RP1"/>
          <Description textId="T_RP1_Help"/>
        </Variable>
        <Variable id="V_SP2" index="67" accessRights="rw" defaultValue="600">
          <Datatype xsi:type="IntegerT" bitLength="16">
            <ValueRange lowerValue="-500" upperValue="1500"/>
          </Datatype>
          <Name textId="T_SP2"/>
          <Description textId="T_SP2_Help"/>
        </Variable>
        <Variable id="V_RP2" index="68" accessRights="rw" defaultValue="580">
          <Datatype xsi:type="IntegerT" bitLength="16">
            <ValueRange lowerValue="-500" upperValue="1500"/>
          </Datatype>
          <Name textId="T_RP2"/>
          <Description textId="T_RP2_Help"/>
        </Variable>
      </VariableCollection>
      <ProcessDataCollection>
        <ProcessData id="PD">
          <ProcessDataIn id="PD_In" bitLength="16">
            <Datatype xsi:type="RecordT" bitLength="16">
              <RecordItem subindex="1" bitOffset="2">
                <SimpleDatatype xsi:type="IntegerT" bitLength="14">
                  <ValueRange lowerValue="-500" upperValue="1500"/>
                  <SingleValue value="-8184">
                    <Name textId="T_In_1_Value1"/>
                  </SingleValue>
                  <SingleValue value="8184">
                    <Name textId="T_In_1_Value2"/>
                  </SingleValue>
                </SimpleDatatype>
                <Name textId="T_In_1"/>
              </RecordItem>
              <RecordItem subindex="2" bitOffset="1">
                <SimpleDatatype xsi:type="BooleanT"/>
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
        <StdEventRef code="16912"/>
        <StdEventRef code="16928"/>
        <StdEventRef code="35856"/>
        <StdEventRef code="35888"/>
      </EventCollection>
      <UserInterface>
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
            <VariableRef variableId="V_Unit"/>
            <MenuRef menuId="M_PointsC">
              <Condition variableId="V_Unit" value="0"/>
            </MenuRef>
            <MenuRef menuId="M_PointsF">
              <Condition variableId="V_Unit" value="1"/>
            </MenuRef>
            <VariableRef variableId="V_DeviceAccessLocks"/>
            <VariableRef variableId="V_SystemCommand">
              <Button buttonValue="130"/>
            </VariableRef>
          </Menu>
          <Menu id="M_Observation">
            <MenuRef menuId="M_ValuesC">
              <Condition variableId="V_Unit" value="0"/>
            </MenuRef>
            <MenuRef menuId="M_ValuesF">
              <Condition variableId="V_Unit" value="1"/>
            </MenuRef>
          </Menu>
          <Menu id="M_Diagnosis">
            <VariableRef variableId="V_DeviceStatus"/>
            <VariableRef variableId="V_DetailedDeviceStatus"/>
            <VariableRef variableId="V_ErrorCount"/>
          </Menu>
          <Menu id="M_PointsC">
            <Name textId="T_PointsC"/>
            <VariableRef variableId="V_SP1" gradient="0.1" offset="0" unitCode="1001" displayFormat="Dec.1"/>
            <VariableRef variableId="V_RP1" gradient="0.1" offset="0" unitCode="1001" displayFormat="Dec.1"/>
            <VariableRef variableId="V_SP2" gradient="0.1" offset="0" unitCode="1001" displayFormat="Dec.1"/>
            <VariableRef variableId="V_RP2" gradient="0.1" offset="0" unitCode="1001" displayFormat="Dec.1"/>
          </Menu>
          <Menu id="M_PointsF">
            <Name textId="T_PointsF"/>
            <VariableRef variableId="V_SP1" gradient="0.18" offset="32" unitCode="1002" displayFormat="Dec.1"/>
            <VariableRef variableId="V_RP1" gradient="0.18" offset="32" unitCode="1002" displayFormat="Dec.1"/>
            <VariableRef variableId="V_SP2" gradient="0.18" offset="32" unitCode="1002" displayFormat="Dec.1"/>
            <VariableRef variableId="V_RP2" gradient="0.18" offset="32" unitCode="1002" displayFormat="Dec.1"/>
          </Menu>
          <Menu id="M_ValuesC">
            <Name textId="T_ValuesC"/>
            <RecordItemRef variableId="V_ProcessDataInput" subindex="1" gradient="0.1" offset="0" unitCode="1001" displayFormat="Dec.1"/>
            <RecordItemRef variableId="V_ProcessDataInput" subindex="2"/>
            <RecordItemRef variableId="V_ProcessDataInput" subindex="3"/>
          </Menu>
          <Menu id="M_ValuesF">
            <Name textId="T_ValuesF"/>
            <RecordItemRef variableId="V_ProcessDataInput" subindex="1" gradient="0.18" offset="32" unitCode="1002" displayFormat="Dec.1"/>
            <RecordItemRef variableId="V_ProcessDataInput" subindex="2"/>
            <RecordItemRef variableId="V_ProcessDataInput" subindex="3"/>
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
  <CommNetworkProfile xsi:type="IOLinkCommNetworkProfileT" iolinkRevision="V1.1" compatibleWith="V1.0">
    <TransportLayers>
      <PhysicalLayer bitrate="COM2" minCycleTime="2300" sioSupported="false" mSequenceCapability="33">
        <Connection xsi:type="M12-4ConnectionT">
          <ProductRef productId="TW-TEMPERATURE"/>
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
      <Text id="T_Name" value="Triwire temperature"/>
      <Text id="T_Description" value="Temperature sensor with two switching outputs"/>
      <Text id="T_Unit_Value0" value="°C"/>
      <Text id="T_Unit_Value1" value="°F"/>
      <Text id="T_Unit" value="Unit"/>
      <Text id="T_Unit_Help" value="The unit in which temperatures are shown."/>
      <Text id="T_SP1" value="SP1"/>
      <Text id="T_SP1_Help" value="OUT1 switches on at this temperature."/>
      <Text id="T_RP1" value="RP1"/>
      <Text id="T_RP1_Help" value="OUT1 switches off at this temperature."/>
      <Text id="T_SP2" value="SP2"/>
      <Text id="T_SP2_Help" value="OUT2 switches on at this temperature."/>
      <Text id="T_RP2" value="RP2"/>
      <Text id="T_RP2_Help" value="OUT2 switches off at this temperature."/>
      <Text id="T_In_1_Value1" value="UL"/>
      <Text id="T_In_1_Value2" value="OL"/>
      <Text id="T_In_1" value="Temperature"/>
      <Text id="T_In_2" value="OUT2"/>
      <Text id="T_In_3" value="OUT1"/>
      <Text id="T_In" value="Process data"/>
      <Text id="T_PointsC" value="Switch points"/>
      <Text id="T_PointsF" value="Switch points"/>
      <Text id="T_ValuesC" value="Process values"/>
      <Text id="T_ValuesF" value="Process values"/>
    </PrimaryLanguage>
  </ExternalTextCollection>
  <Stamp crc="4110012496"><Checker name="none" version="V0.0"/></Stamp>
</IODevice>
