/* What the IODD tests share. */
#pragma once

#include <triwire/plugin.h>

const char *fixture_path(const char *name);
TwIodd *load_fixture(const char *name);
const TwVariable *variable_named(TwIodd *iodd, const char *name);
void assert_hex(const guint8 *octets, gsize length, const char *expected);
