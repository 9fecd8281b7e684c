/* The tree's description of itself: gettree, getelementinfo and querytree. */
#include "arguments.h"
#include "services.h"

#include <string.h>

typedef void (*Visit)(TwTarget child, gpointer data);

typedef struct {
	TwTree *tree;
	GString *out;
	gint64 levels; /* of children still to show */
} Description;

typedef struct {
	GString *out;
	const char *profile;
	const char *type;
	const char *name;
} Search;

static void
visit_children(TwTarget parent, Visit visit, gpointer data)
{
	for (TwVerb verb = TW_VERB_NONE + 1; verb < TW_VERB_COUNT; verb++) {
		TwTarget child = {parent.element, verb};
		/* a real child takes the place of a derived one */
		if (tw_target_offers(parent, verb) &&
		    tw_element_find_child(parent.element, tw_target_get_name(child)) == NULL)
			visit(child, data);
	}
	if (parent.verb != TW_VERB_NONE)
		return;
	for (TwElement *child = parent.element->children; child != NULL; child = child->next)
		visit((TwTarget){child, TW_VERB_NONE}, data);
}

static const char *
get_type(TwTarget target)
{
	if (target.verb != TW_VERB_NONE)
		return target.verb == TW_VERB_DATACHANGED ? "event" : "service";
	if (target.element->parent == NULL)
		return "device";
	TwElementType type = target.element->spec->type;
	return type == TW_ELEMENT_DATA	    ? "data"
	       : type == TW_ELEMENT_SERVICE ? "service"
					    : "structure";
}

static GStrv
get_profiles(TwTarget target)
{
	const char *profiles = target.verb == TW_VERB_NONE ? target.element->spec->profiles : NULL;
	return profiles != NULL ? g_strsplit(profiles, ";", -1) : NULL;
}

static void
write_valuation(GString *out, const TwElementSpec *spec)
{
	if (spec->format != TW_FORMAT_ENUM && spec->min == 0 && spec->max == 0)
		return;
	tw_json_key(out, "valuation");
	tw_json_begin_object(out);
	if (spec->format == TW_FORMAT_ENUM) {
		tw_json_key(out, "valuelist");
		tw_json_begin_object(out);
		for (const TwChoice *choice = spec->choices; choice->name != NULL; choice++) {
			char number[12];
			g_snprintf(number, sizeof(number), "%d", choice->value);
			tw_json_put_string(out, number,
					   choice->label != NULL ? choice->label : choice->name);
		}
		tw_json_end_object(out);
	} else if (spec->format == TW_FORMAT_INTEGER) {
		tw_json_put_int(out, "min", spec->min);
		tw_json_put_int(out, "max", spec->max);
		if (spec->flags & TW_ELEMENT_ZERO_IS_OFF)
			tw_json_put_int(out, "off", 0);
	} else {
		gint64 width = spec->format == TW_FORMAT_HEX ? 2 : 1;
		tw_json_put_int(out, "minlength", spec->min * width);
		if (spec->max != 0)
			tw_json_put_int(out, "maxlength", spec->max * width);
	}
	tw_json_end_object(out);
}

static void
write_format(GString *out, const TwElementSpec *spec)
{
	static const struct {
		const char *type;
		const char *encoding;
	} formats[] = {
	    [TW_FORMAT_STRING] = {"string", "UTF-8"}, [TW_FORMAT_INTEGER] = {"number", "integer"},
	    [TW_FORMAT_ENUM] = {"enum", "integer"},   [TW_FORMAT_HEX] = {"string", "hexstring"},
	    [TW_FORMAT_BLOB] = {"binary", "base64"},
	};
	/* clients know no format for an object, and allow it to be missing */
	if (spec->type != TW_ELEMENT_DATA || spec->format == TW_FORMAT_OBJECT)
		return;
	tw_json_key(out, "format");
	tw_json_begin_object(out);
	tw_json_put_string(out, "type", formats[spec->format].type);
	tw_json_put_string(out, "namespace", "json");
	tw_json_put_string(out, "encoding", formats[spec->format].encoding);
	write_valuation(out, spec);
	tw_json_end_object(out);
}

static void
write_properties(GString *out, TwTree *tree, TwTarget target, gboolean with_uid)
{
	const char *name = tw_target_get_name(target);
	tw_json_put_string(out, "identifier", *name != '\0' ? name : tree->identifier);
	tw_json_put_string(out, "type", get_type(target));
	if (with_uid)
		tw_json_put_string(out, "uid", NULL);
	g_auto(GStrv) profiles = get_profiles(target);
	if (profiles != NULL) {
		tw_json_key(out, "profiles");
		tw_json_begin_array(out);
		for (char **profile = profiles; *profile != NULL; profile++)
			tw_json_string(out, *profile);
		tw_json_end_array(out);
	}
	if (target.verb == TW_VERB_NONE)
		write_format(out, target.element->spec);
}

static void
describe(TwTarget target, gpointer data)
{
	const Description *description = data;
	GString *out = description->out;
	tw_json_begin_object(out);
	write_properties(out, description->tree, target, FALSE);
	if (description->levels > 0 && strcmp(get_type(target), "service") != 0) {
		Description below = {description->tree, out, description->levels - 1};
		tw_json_key(out, "subs");
		tw_json_begin_array(out);
		visit_children(target, describe, &below);
		tw_json_end_array(out);
	}
	tw_json_end_object(out);
}

/* FALSE with the call ended if the argument @name is no address in the tree. */
static gboolean
find_subject(const TwQuery *query, const char *name, TwTarget *target)
{
	const char *address = tw_argument_get_string(query->call, query->arguments, name);
	if (address == NULL)
		return FALSE;
	if (tw_tree_find(query->tree, address, target, NULL))
		return TRUE;
	TwCode code;
	g_autofree char *cause = tw_tree_explain_absence(query->tree, address, &code);
	tw_call_fail(query->call, TW_CODE_NOT_FOUND, "data.%s: %s", name, cause);
	return FALSE;
}

void
tw_serve_gettree(const TwQuery *query)
{
	g_autoptr(GString) out = g_string_new(NULL);
	Description description = {query->tree, out, G_MAXINT32};
	TwTarget target = {query->element, TW_VERB_NONE};
	if (!tw_argument_get_optional_int(query->call, query->arguments, "level", 0, G_MAXINT32,
					  &description.levels))
		return;
	if (tw_json_member(query->arguments, "adr") != NULL && !find_subject(query, "adr", &target))
		return;
	describe(target, &description);
	tw_call_reply(query->call, TW_CODE_OK, out->str);
}

void
tw_serve_getelementinfo(const TwQuery *query)
{
	gboolean by_url = tw_json_member(query->arguments, "adr") == NULL &&
			  tw_json_member(query->arguments, "url") != NULL;
	TwTarget target;
	if (!find_subject(query, by_url ? "url" : "adr", &target))
		return;
	g_autoptr(GString) out = g_string_new("{");
	write_properties(out, query->tree, target, TRUE);
	tw_json_end_object(out);
	tw_call_reply(query->call, TW_CODE_OK, out->str);
}

static gboolean
matches(const char *wanted, const char *found)
{
	return wanted == NULL || g_ascii_strcasecmp(wanted, found) == 0;
}

static gboolean
has_profile(TwTarget target, const char *wanted)
{
	if (wanted == NULL)
		return TRUE;
	g_auto(GStrv) profiles = get_profiles(target);
	for (char **profile = profiles; profile != NULL && *profile != NULL; profile++) {
		if (matches(wanted, *profile))
			return TRUE;
	}
	return FALSE;
}

static void
search_from(TwTarget target, gpointer data)
{
	Search *search = data;
	if (matches(search->name, tw_target_get_name(target)) &&
	    matches(search->type, get_type(target)) && has_profile(target, search->profile)) {
		g_autofree char *address = tw_target_get_address(target);
		g_autofree char *rooted = g_strconcat("device", address, NULL);
		tw_json_string(search->out, rooted);
	}
	visit_children(target, search_from, search);
}

static gboolean
get_criterion(const TwQuery *query, const char *name, const char **value)
{
	if (tw_json_member(query->arguments, name) == NULL)
		return TRUE;
	*value = tw_argument_get_string(query->call, query->arguments, name);
	return *value != NULL;
}

void
tw_serve_querytree(const TwQuery *query)
{
	g_autoptr(GString) out = g_string_new("[");
	Search search = {out};
	if (!get_criterion(query, "profile", &search.profile) ||
	    !get_criterion(query, "type", &search.type) ||
	    !get_criterion(query, "name", &search.name))
		return;
	if (search.profile == NULL && search.type == NULL && search.name == NULL) {
		tw_call_fail(query->call, TW_CODE_BAD_REQUEST,
			     "data needs a profile, type or name");
		return;
	}
	search_from((TwTarget){query->element, TW_VERB_NONE}, &search);
	tw_json_end_array(out);
	tw_call_reply_member(query->call, "adrList", out->str);
}
