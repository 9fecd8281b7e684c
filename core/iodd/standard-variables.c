/* The variables that a StdVariableRef can name, in IODD 1.1 and 1.0.1. */
#include "iodd/standard.h"

#include <string.h>

#define RO TW_RIGHT_READ
#define WO TW_RIGHT_WRITE
#define RW (TW_RIGHT_READ | TW_RIGHT_WRITE)

static const TwChoice commands[] = {
    {"Device reset", 128},
    {"Application reset", 129},
    {"Restore factory settings", 130},
    {"Back to box", 131},
    {NULL},
};

static const TwChoice statuses[] = {
    {"OK", 0},
    {"Needs maintenance", 1},
    {"Out of specification", 2},
    {"Functional check", 3},
    {"Failure", 4},
    {NULL},
};

static const TwChoice lock[] = {{"Unlocked", 0}, {"Locked", 1}, {NULL}};

static const TwStandardItem page_1[] = {
    {"Master Command", TW_TYPE_UINTEGER, 8, RO},
    {"Master Cycle Time", TW_TYPE_UINTEGER, 8, RO},
    {"Min Cycle Time", TW_TYPE_UINTEGER, 8, RO},
    {"M-Sequence Capability", TW_TYPE_UINTEGER, 8, RO},
    {"Revision ID", TW_TYPE_UINTEGER, 8, RO},
    {"Process Data In", TW_TYPE_UINTEGER, 8, RO},
    {"Process Data Out", TW_TYPE_UINTEGER, 8, RO},
    {"Vendor ID 1", TW_TYPE_UINTEGER, 8, RO},
    {"Vendor ID 2", TW_TYPE_UINTEGER, 8, RO},
    {"Device ID 1", TW_TYPE_UINTEGER, 8, RO},
    {"Device ID 2", TW_TYPE_UINTEGER, 8, RO},
    {"Device ID 3", TW_TYPE_UINTEGER, 8, RO},
    {"Function ID 1", TW_TYPE_UINTEGER, 8, RO},
    {"Function ID 2", TW_TYPE_UINTEGER, 8, RO},
    {"Reserved", TW_TYPE_UINTEGER, 8, RO},
    {"System Command", TW_TYPE_UINTEGER, 8, WO, commands},
};

static const TwStandardItem locks[] = {
    {"Parameters", TW_TYPE_BOOLEAN, 1, RW, lock},
    {"Data Storage", TW_TYPE_BOOLEAN, 1, RW, lock},
    {"Local Parameterization", TW_TYPE_BOOLEAN, 1, RW, lock},
    {"Local User Interface", TW_TYPE_BOOLEAN, 1, RW, lock},
};

static const TwStandardItem last_event[] = {
    {"Qualifier", TW_TYPE_UINTEGER, 8},
    {"Code", TW_TYPE_UINTEGER, 16},
};

/* clang-format off */
static const TwStandardVariable variables[] = {
	{"V_DirectParameters_1", 0, RW, {"Direct Parameters 1"}, TW_SHAPE_RECORD, 16, 128,
	 .items = page_1},
	{"V_DirectParameters_2", 1, RW, {"Direct Parameters 2", TW_TYPE_UINTEGER, 8},
	 TW_SHAPE_RECORD, 16, 128},
	{"V_SystemCommand", 2, WO, {"System Command", TW_TYPE_UINTEGER, 8, WO, commands}},
	{"V_DeviceAccessLocks", 12, RW, {"Device Access Locks"}, TW_SHAPE_RECORD, 4, 16,
	 .items = locks, .from_lowest_bit = TRUE, .whole_only = TRUE},
	{"V_VendorName", 16, RO, {"Vendor Name", TW_TYPE_STRING, 64 * 8}},
	{"V_VendorText", 17, RO, {"Vendor Text", TW_TYPE_STRING, 64 * 8}},
	{"V_ProductName", 18, RO, {"Product Name", TW_TYPE_STRING, 64 * 8}},
	{"V_ProductID", 19, RO, {"Product ID", TW_TYPE_STRING, 64 * 8}},
	{"V_ProductText", 20, RO, {"Product Text", TW_TYPE_STRING, 64 * 8}},
	{"V_SerialNumber", 21, RO, {"Serial Number", TW_TYPE_STRING, 16 * 8}},
	{"V_HardwareRevision", 22, RO, {"Hardware Revision", TW_TYPE_STRING, 64 * 8}},
	{"V_FirmwareRevision", 23, RO, {"Firmware Revision", TW_TYPE_STRING, 64 * 8}},
	{"V_ApplicationSpecificTag", 24, RW, {"Application Specific Tag", TW_TYPE_STRING, 32 * 8}},
	{"V_ApplicationSpecificName", 24, RW, {"Application Specific Tag", TW_TYPE_STRING, 64 * 8}},
	{"V_ErrorCount", 32, RO, {"Error Count", TW_TYPE_UINTEGER, 16}, .dynamic = TRUE},
	{"V_LastEvent", 33, RO, {"Last Event"}, TW_SHAPE_RECORD, 2, 24,
	 .items = last_event, .whole_only = TRUE, .dynamic = TRUE},
	{"V_DeviceStatus", 36, RO, {"Device Status", TW_TYPE_UINTEGER, 8, RO, statuses},
	 .dynamic = TRUE},
	{"V_DetailedDeviceStatus", 37, RO, {"Detailed Device Status", TW_TYPE_OCTET_STRING, 24},
	 TW_SHAPE_ARRAY, 64, .whole_only = TRUE, .dynamic = TRUE},
	/* these take their type from the process data */
	{"V_ProcessDataInput", 40, RO, {"Process Data Input"}, .dynamic = TRUE},
	{"V_ProcessDataIn", 40, RO, {"Process Data Input"}, .dynamic = TRUE},
	{"V_ProcessDataOutput", 41, RO, {"Process Data Output"}, .dynamic = TRUE},
	{"V_ProcessDataOut", 41, RO, {"Process Data Output"}, .dynamic = TRUE},
	{"V_OffsetTime", 48, RW, {"Offset Time", TW_TYPE_UINTEGER, 8}},
};
/* clang-format on */

const TwStandardVariable *
tw_standard_find_variable(const char *id)
{
	for (gsize i = 0; i < G_N_ELEMENTS(variables); i++) {
		if (strcmp(variables[i].id, id) == 0)
			return &variables[i];
	}
	return NULL;
}
