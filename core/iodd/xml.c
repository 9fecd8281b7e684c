#include "iodd/xml.h"

#include "base/encoding.h"

#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <string.h>
#include <triwire/types.h>

#define ATTRIBUTES_MAX 256

/* The declaration's length, or 0. @encoding is what it names, or NULL. */
static gsize
read_declaration(const char *text, gsize length, char **encoding)
{
	g_autofree char *head = g_strndup(text, MIN(length, 256));
	char *start = head + strspn(head, " \t\r\n");
	char *end = strstr(start, "?>");
	if (!g_str_has_prefix(start, "<?xml") || end == NULL)
		return 0;
	*end = '\0';
	const char *name = strstr(start, "encoding");
	name = name != NULL ? strpbrk(name, "\"'") : NULL;
	if (name != NULL && encoding != NULL)
		*encoding = g_strndup(name + 1, strcspn(name + 1, "\"'"));
	return end + 2 - head;
}

static GBytes *
convert(const char *text, gsize length, const char *encoding)
{
	gsize written = 0;
	char *utf8 = g_convert(text, (gssize)length, "UTF-8", encoding, NULL, &written, NULL);
	return utf8 != NULL ? g_bytes_new_take(utf8, written) : NULL;
}

static GBytes *
from_utf16(const char *text, gsize length, const char *source, GError **error)
{
	guint line = 0;
	g_autoptr(GError) cause = NULL;
	g_autofree char *utf8 = tw_encoding_to_utf8(text, length, &line, &cause);
	if (utf8 == NULL) {
		g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST, "%s:%u: %s", source, line,
			    cause->message);
		return NULL;
	}
	const char *body = utf8 + read_declaration(utf8, strlen(utf8), NULL);
	return g_bytes_new(body, strlen(body));
}

GBytes *
tw_xml_to_utf8(GBytes *bytes, const char *source, gboolean *guessed, GError **error)
{
	gsize length = 0;
	const char *text = g_bytes_get_data(bytes, &length);
	*guessed = FALSE;
	if (length < 4 || length > TW_XML_SIZE_MAX) {
		g_set_error(error, TW_ERROR, length < 4 ? TW_CODE_BAD_REQUEST : TW_CODE_TOO_LARGE,
			    length < 4 ? "%s: the file is empty"
				       : "%s: an XML file may have 16 MiB at most",
			    source);
		return NULL;
	}
	if (memchr(text, '\0', 4) != NULL)
		return from_utf16(text, length, source, error);

	g_autofree char *declared = NULL;
	gsize skip = memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
	skip += read_declaration(text + skip, length - skip, &declared);
	/* Editors change the encoding and leave the declaration, so valid UTF-8 is UTF-8 */
	if (g_utf8_validate_len(text + skip, length - skip, NULL))
		return g_bytes_new_from_bytes(bytes, skip, length - skip);

	GBytes *utf8 = NULL;
	if (declared != NULL && g_ascii_strncasecmp(declared, "UTF", 3) != 0)
		utf8 = convert(text + skip, length - skip, declared);
	*guessed = utf8 == NULL;
	if (utf8 == NULL)
		utf8 = convert(text + skip, length - skip, "WINDOWS-1252");
	if (utf8 == NULL)
		g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST,
			    "%s: this is not XML in UTF-8, UTF-16 or the encoding that it declares",
			    source);
	return utf8;
}

typedef struct {
	const char *last;
	gboolean reached;
	char *fault;
	int line;
} Parse;

static void
fail(xmlParserCtxt *context, int line, const char *fault)
{
	Parse *parse = context->_private;
	if (parse->fault != NULL || parse->reached)
		return;
	g_autofree char *text = g_utf8_make_valid(fault, -1);
	parse->fault = g_strdup(g_strstrip(g_strdelimit(text, "\r\n", ' ')));
	parse->line = line;
}

static void
on_error(void *context, xmlError *error)
{
	if (error->level != XML_ERR_FATAL)
		return;
	gboolean no_xml = error->code == XML_ERR_DOCUMENT_EMPTY || error->message == NULL;
	fail(context, error->line, no_xml ? "this is neither XML nor a zip" : error->message);
}

static void
on_dtd(void *context, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
	fail(context, xmlSAX2GetLineNumber(context),
	     "an IODD may not have a DTD (<!DOCTYPE>) or entities");
	xmlStopParser(context);
}

static void
on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
	xmlParserCtxt *context = data;
	Parse *parse = context->_private;
	xmlSAX2EndElementNs(context, name, prefix, uri);
	if (g_strcmp0(parse->last, (const char *)name) == 0) {
		parse->reached = TRUE;
		xmlStopParser(context);
	}
}

/* libxml2 takes quadratic time over an element's attributes, so they are counted on the way in. */
typedef struct {
	xmlParserCtxt *context;
	const char *text;
	gsize length;
	gsize at;
	gboolean in_tag;
	guint attributes;
} Input;

static int
read_input(void *data, char *buffer, int room)
{
	Input *input = data;
	gsize count = MIN((gsize)room, input->length - input->at);
	for (gsize i = input->at; i < input->at + count; i++) {
		if (input->text[i] == '<') {
			input->in_tag = i + 1 < input->length && input->text[i + 1] != '!';
			input->attributes = 0;
		} else if (input->text[i] == '=' && input->in_tag &&
			   ++input->attributes > ATTRIBUTES_MAX) {
			fail(input->context, xmlSAX2GetLineNumber(input->context),
			     "an element has too many attributes");
			return 0;
		}
	}
	if (count > 0)
		memcpy(buffer, input->text + input->at, count);
	input->at += count;
	return (int)count;
}

xmlDoc *
tw_xml_parse(GBytes *text, const char *last, const char *source, GError **error)
{
	static gsize initialised;
	if (g_once_init_enter(&initialised)) {
		xmlInitParser();
		g_once_init_leave(&initialised, 1);
	}

	Parse parse = {.last = last};
	Input input = {0};
	input.text = g_bytes_get_data(text, &input.length);
	xmlParserCtxt *context =
	    xmlCreateIOParserCtxt(NULL, NULL, read_input, NULL, &input, XML_CHAR_ENCODING_NONE);
	if (context == NULL)
		g_error("out of memory");
	input.context = context;
	xmlCtxtUseOptions(context, XML_PARSE_NONET | XML_PARSE_NOBLANKS | XML_PARSE_COMPACT |
				       XML_PARSE_IGNORE_ENC | XML_PARSE_BIG_LINES);
	context->_private = &parse;
	context->sax->serror = on_error;
	context->sax->internalSubset = on_dtd;
	context->sax->endElementNs = on_end;
	context->sax->comment = NULL;
	context->sax->characters = context->sax->ignorableWhitespace = NULL;
	xmlParseDocument(context);
	g_autoptr(xmlDoc) document = g_steal_pointer(&context->myDoc);
	xmlFreeParserCtxt(context);

	g_autofree char *fault = parse.fault;
	if (fault == NULL && xmlDocGetRootElement(document) != NULL)
		return g_steal_pointer(&document);
	g_set_error(error, TW_ERROR, TW_CODE_BAD_REQUEST, "%s:%d: %s", source, MAX(parse.line, 1),
		    fault != NULL ? fault : "the file holds no element");
	return NULL;
}

gboolean
tw_xml_is(const xmlNode *node, const char *name)
{
	return node != NULL && node->type == XML_ELEMENT_NODE &&
	       (name == NULL || strcmp((const char *)node->name, name) == 0);
}

static xmlNode *
first_from(xmlNode *node, const char *name)
{
	while (node != NULL && !tw_xml_is(node, name))
		node = node->next;
	return node;
}

xmlNode *
tw_xml_child(const xmlNode *node, const char *name)
{
	return node != NULL ? first_from(node->children, name) : NULL;
}

xmlNode *
tw_xml_next(const xmlNode *node, const char *name)
{
	return node != NULL ? first_from(node->next, name) : NULL;
}

const char *
tw_xml_get(const xmlNode *node, const char *attribute)
{
	for (xmlAttr *each = node != NULL ? node->properties : NULL; each != NULL;
	     each = each->next) {
		/* an undeclared prefix stays part of the name */
		const char *name = (const char *)each->name;
		const char *colon = strchr(name, ':');
		if (strcmp(colon != NULL ? colon + 1 : name, attribute) != 0)
			continue;
		/* without a DTD there are no entities, so the value is in one piece */
		gboolean empty = each->children == NULL || each->children->content == NULL;
		return empty ? "" : (const char *)each->children->content;
	}
	return NULL;
}
