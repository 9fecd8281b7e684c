#include "driver.h"

#include <string.h>

guint
parse_hex(const char *text, guint8 *octets)
{
	guint length = 0;
	for (; *text != '\0'; text++) {
		if (!g_ascii_isxdigit(*text))
			continue;
		octets[length++] =
		    g_ascii_xdigit_value(text[0]) * 16 + g_ascii_xdigit_value(text[1]);
		text++;
	}
	return length;
}

char *
format_hex(const guint8 *octets, guint length)
{
	GString *text = g_string_new(NULL);
	for (guint i = 0; i < length; i++)
		g_string_append_printf(text, "%s%02X", i > 0 ? " " : "", octets[i]);
	return g_string_free(text, FALSE);
}

static guint
exchange(Driver *driver, const guint8 *message, guint length, guint8 *reply)
{
	driver->now += TW_MS;
	return sim_device_exchange(driver->device, driver->rate, message, length, reply,
				   driver->now);
}

void
expect(Driver *driver, const char *message, const char *reply)
{
	guint8 sent[TW_MESSAGE_MAX];
	guint8 answer[TW_MESSAGE_MAX];
	guint length = exchange(driver, sent, parse_hex(message, sent), answer);
	g_autofree char *hex = format_hex(answer, length);
	g_autofree char *seen = g_strconcat(message, " ; ", hex, NULL);
	g_autofree char *expected = g_strconcat(message, " ; ", reply, NULL);
	g_assert_cmpstr(seen, ==, expected);
}

void
transfer(Driver *driver, guint8 mc, guint8 *od)
{
	guint written = mc & 0x80 ? 0 : driver->od;
	guint fetched = driver->od - written;
	guint length = 2 + driver->out_length + written;
	guint8 message[TW_MESSAGE_MAX] = {mc, driver->type << 6};
	memcpy(message + 2, driver->out, driver->out_length);
	memcpy(message + 2 + driver->out_length, od, written);
	message[1] |= sim_checksum(message, length, 1);

	guint8 reply[TW_MESSAGE_MAX];
	if (driver->twice) {
		exchange(driver, message, length, reply);
		sim_device_lose_reply(driver->device);
	}
	guint count = exchange(driver, message, length, reply);
	g_assert_cmpuint(count, ==, fetched + driver->in_length + 1);
	driver->cks = reply[count - 1];
	g_assert_cmphex(driver->cks & 0x3F, ==, sim_checksum(reply, count, count - 1));
	memcpy(od, reply, fetched);
	memcpy(driver->in, reply + fetched, driver->in_length);
}

guint8
read_octet(Driver *driver, guint8 mc)
{
	guint8 od[32] = {0};
	transfer(driver, mc, od);
	return od[0];
}

void
write_octet(Driver *driver, guint8 mc, guint8 value)
{
	guint8 od[32] = {value};
	transfer(driver, mc, od);
}

void
use_type(Driver *driver, guint type, guint od, guint in_length, guint out_length)
{
	driver->type = type;
	driver->od = od;
	driver->in_length = in_length;
	driver->out_length = out_length;
}

guint
run_isdu(Driver *driver, const guint8 *request, guint length, guint8 *response)
{
	guint8 octets[320] = {0};
	memcpy(octets, request, length);
	for (guint piece = 0; piece * driver->od < length; piece++)
		transfer(driver, piece == 0 ? 0x70 : 0x60 | piece % 16,
			 octets + piece * driver->od);

	transfer(driver, 0xF0, octets);
	guint total = octets[0] <= 1 ? 1 : 2;
	for (guint piece = 1; total > 1; piece++) {
		if (piece * driver->od >= 2)
			total = (octets[0] & 15) == 1 ? octets[1] : octets[0] & 15;
		if (piece * driver->od >= total)
			break;
		transfer(driver, 0xE0 | piece % 16, octets + piece * driver->od);
	}
	memcpy(response, octets, total);
	read_octet(driver, 0xF1);
	return total;
}

static guint16
request(Driver *driver, guint8 service, const guint8 *body, guint size, guint8 *data, guint *length)
{
	guint8 octets[256] = {0};
	guint header = size + 2 > 15 ? 2 : 1;
	guint total = header + size + 1;
	octets[0] = service << 4 | (header == 2 ? 1 : total);
	octets[1] = total;
	memcpy(octets + header, body, size);
	for (guint i = 0; i < total - 1; i++)
		octets[total - 1] ^= octets[i];

	total = run_isdu(driver, octets, total, octets);
	g_assert_cmpuint(total, >, 1);
	guint8 sum = 0;
	for (guint i = 0; i < total; i++)
		sum ^= octets[i];
	g_assert_cmphex(sum, ==, 0);
	if (octets[0] >> 4 == ((service & 8) | 4))
		return octets[1] << 8 | octets[2];
	g_assert_cmphex(octets[0] >> 4, ==, (service & 8) | 5);
	header = total > 15 ? 2 : 1;
	*length = total - header - 1;
	memcpy(data, octets + header, *length);
	return 0;
}

guint16
read_index(Driver *driver, guint16 index, guint8 subindex, guint8 *data, guint *length)
{
	const guint8 body[] = {index >> 8, index, subindex};
	*length = 0;
	return request(driver, 0xB, body, sizeof body, data, length);
}

guint16
write_index(Driver *driver, guint16 index, guint8 subindex, const guint8 *data, guint length)
{
	guint8 body[3 + TW_ISDU_MAX] = {index >> 8, index, subindex};
	memcpy(body + 3, data, length);
	return request(driver, 0x3, body, 3 + length, body, &length);
}

guint16
write_hex(Driver *driver, guint16 index, guint8 subindex, const char *hex)
{
	guint8 data[TW_ISDU_MAX];
	return write_index(driver, index, subindex, data, parse_hex(hex, data));
}

void
expect_index(Driver *driver, guint16 index, guint8 subindex, const char *hex)
{
	guint8 data[TW_ISDU_MAX];
	guint length;
	guint16 error = read_index(driver, index, subindex, data, &length);
	g_autofree char *seen =
	    error != 0 ? g_strdup_printf("error %04X", error) : format_hex(data, length);
	g_assert_cmpstr(seen, ==, hex);
}

GByteArray *
back_up(Driver *driver)
{
	GByteArray *backup = g_byte_array_new();
	guint8 list[TW_ISDU_MAX] = {0};
	guint length;
	g_assert_cmphex(write_hex(driver, 3, 1, "01"), ==, 0);
	g_assert_cmphex(read_index(driver, 3, 5, list, &length), ==, 0);
	g_assert_cmpuint(length, <=, 3 * 70 + 2);
	for (const guint8 *entry = list; entry[0] != 0 || entry[1] != 0; entry += 3) {
		guint8 object[3 + TW_ISDU_MAX] = {entry[0], entry[1]};
		g_assert_cmphex(
		    read_index(driver, entry[0] << 8 | entry[1], 0, object + 3, &length), ==, 0);
		object[2] = length;
		g_byte_array_append(backup, object, 3 + length);
	}
	g_assert_cmphex(write_hex(driver, 3, 1, "02"), ==, 0);
	return backup;
}

void
write_back(Driver *driver, const GByteArray *backup)
{
	g_assert_cmphex(write_hex(driver, 3, 1, "03"), ==, 0);
	for (guint at = 0; at < backup->len; at += 3 + backup->data[at + 2]) {
		const guint8 *object = backup->data + at;
		g_assert_cmphex(
		    write_index(driver, object[0] << 8 | object[1], 0, object + 3, object[2]), ==,
		    0);
	}
}
