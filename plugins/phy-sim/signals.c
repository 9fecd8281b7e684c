#include "signals.h"

#include "item.h"

#include <math.h>

#define SLOWEST_SWITCH_PERIOD 8
#define WIDEST_SPAN	      65535 /* a wider one is the type's, or a totaliser's */
#define FLOAT_SPAN	      100
#define USUAL_SPAN	      1000
#define CONDITION_MAX	      255

/* Only their names tell which items a healthy device holds still. */
#define RESTING                                                                                    \
	"reserved|unused|not used|error|fault|fail|warn|alarm|short|overload|invalid|maintenance|" \
	"diagnos|teach|status"
#define SWITCHING "^switch|\\bssc\\d"
#define SCALE	  "scale|exponent"

typedef struct {
	SimField field;
	SimRange range;
	gint64 period;
} Signal;

typedef struct {
	GRegex *resting;
	GRegex *switching;
	GRegex *scale;
} Words;

/* The inputs while the parameter at @index holds @value in @field. */
typedef struct {
	guint16 index;
	guint length;
	SimField field;
	double value;
	GArray *signals;
} Alternative;

struct SimSignals {
	GArray *usual;
	GArray *alternatives;
};

double
sim_triangle(gint64 time, gint64 period, double low, double high)
{
	double phase = (double)(time % period) / (double)period;
	return low + (high - low) * (1 - fabs(2 * phase - 1));
}

/* Zero if that is an ordinary value, or else the first that is. */
static double
resting_value(const TwItem *item)
{
	double first = NAN;
	for (const TwRange *const *allowed = item->allowed; *allowed != NULL; allowed++) {
		SimRange range = sim_item_to_range(item, *allowed);
		if ((*allowed)->special)
			continue;
		if (range.low <= 0 && range.high >= 0)
			return 0;
		if (isnan(first))
			first = isfinite(range.low) ? range.low : range.high;
	}
	return isfinite(first) ? first : 0;
}

/* The lower middle of the measuring range, above zero if there is room. */
static SimRange
working_range(const TwItem *item, SimRange span)
{
	/* The span may bridge a gap between ranges: stay within the widest. */
	double widest = 0;
	for (const TwRange *const *allowed = item->allowed; *allowed != NULL; allowed++) {
		SimRange range = sim_item_to_range(item, *allowed);
		if (!(*allowed)->special && range.high - range.low > widest) {
			widest = range.high - range.low;
			span = range;
		}
	}
	if (span.low < 0 && span.high >= -span.low / 2)
		span.low = 0;
	double usual = item->type == TW_TYPE_FLOAT32 ? FLOAT_SPAN : USUAL_SPAN;
	if (!isfinite(span.low))
		span.low = span.high - usual;
	if (span.high - span.low > (item->allowed[0] != NULL ? WIDEST_SPAN : usual))
		span.high = span.low + usual;
	double width = span.high - span.low;
	return (SimRange){span.low + 0.15 * width, span.low + 0.55 * width};
}

static gboolean
can_hold(const TwItem *item, const SimField *field, double value)
{
	for (const TwRange *const *allowed = item->allowed; *allowed != NULL; allowed++) {
		SimRange range = sim_item_to_range(item, *allowed);
		if (value >= range.low && value <= range.high)
			return TRUE;
	}
	return item->allowed[0] == NULL && value <= sim_field_capacity(field).high;
}

/* In the Smart Sensor Profile, the power of ten that turns @measurement into its SI unit. */
static double
scale_of(const TwItem *measurement)
{
	const char *unit = measurement->scaling.unit;
	gint prefix = g_strcmp0(unit, "cm") == 0   ? -2
		      : g_strcmp0(unit, "mm") == 0 ? -3
		      : g_strcmp0(unit, "µm") == 0 ? -6
						   : 0;
	return round(log10(fabs(measurement->scaling.gradient))) + prefix;
}

static gboolean
is_named(const TwItem *item, GRegex *words)
{
	return g_regex_match(words, item->name, 0, NULL);
}

static gboolean
moves(const TwItem *item, const Words *words)
{
	if (item->type == TW_TYPE_TIME || item->type == TW_TYPE_TIME_SPAN)
		return FALSE;
	return item->scaling.unit != NULL || !is_named(item, words->resting) ||
	       (item->type == TW_TYPE_BOOLEAN && is_named(item, words->switching));
}

/* @previous is the item before, or NULL. */
static void
add_signal(GArray *signals, const TwItem *item, const TwItem *previous, const Words *words)
{
	SimField field = sim_item_to_field(item);
	if (!sim_field_is_number(&field))
		return;
	Signal signal = {field, .period = (20 + 3 * (signals->len % 7)) * TW_S};
	signal.range.low = signal.range.high = resting_value(item);

	TwRaw lower;
	TwRaw upper;
	if (previous != NULL && item->type == TW_TYPE_INTEGER && is_named(item, words->scale)) {
		if (can_hold(item, &field, scale_of(previous)))
			signal.range.low = signal.range.high = scale_of(previous);
	} else if (item->type == TW_TYPE_BOOLEAN && moves(item, words)) {
		signal.range = (SimRange){0, 1};
		signal.period = (SLOWEST_SWITCH_PERIOD - signals->len % 5) * TW_S;
	} else if (moves(item, words) && tw_item_get_span(item, &lower, &upper)) {
		signal.range = working_range(item, (SimRange){sim_item_to_number(item, lower),
							      sim_item_to_number(item, upper)});
	}
	g_array_append_val(signals, signal);
}

static GArray *
make_signals(TwSelection *selection, const Words *words)
{
	GArray *signals = g_array_new(FALSE, FALSE, sizeof(Signal));
	g_autoptr(TwLayout) layout = tw_layout_new_pdin(selection);
	for (guint i = 0; layout != NULL && i < layout->type->count; i++)
		add_signal(signals, layout->type->items[i],
			   i > 0 ? layout->type->items[i - 1] : NULL, words);
	return signals;
}

static gboolean
same_signals(const GArray *a, const GArray *b)
{
	for (guint i = 0; i < MIN(a->len, b->len); i++) {
		const Signal *one = &g_array_index(a, Signal, i);
		const Signal *other = &g_array_index(b, Signal, i);
		if (one->field.kind != other->field.kind ||
		    one->field.bit_offset != other->field.bit_offset ||
		    one->field.bit_length != other->field.bit_length ||
		    one->range.low != other->range.low || one->range.high != other->range.high)
			return FALSE;
	}
	return a->len == b->len;
}

/* The cycle thread cannot ask for a layout, so each value of a selector is tried beforehand. */
static void
add_alternatives(SimSignals *signals,
		 TwSelection *defaults,
		 const TwVariable *selector,
		 const TwItem *item,
		 const Words *words)
{
	Alternative alternative = {selector->index, selector->type->length,
				   sim_item_to_field(item)};
	if (!sim_field_is_number(&alternative.field) || item->type == TW_TYPE_FLOAT32)
		return;
	for (guint value = 0; value <= CONDITION_MAX; value++) {
		if (!can_hold(item, &alternative.field, value))
			continue;
		guint8 octets[TW_ISDU_MAX] = {0};
		memcpy(octets, selector->default_octets, selector->default_length);
		sim_field_set(&alternative.field, octets, alternative.length, value);
		g_autoptr(TwSelection) selection = tw_selection_ref(defaults);
		if (!tw_selection_update(&selection, selector->index, octets, alternative.length,
					 NULL))
			continue;
		g_autoptr(GArray) made = make_signals(selection, words);
		if (made->len == 0 || same_signals(made, signals->usual))
			continue;
		alternative.value = value;
		alternative.signals = g_steal_pointer(&made);
		g_array_append_val(signals->alternatives, alternative);
	}
}

SimSignals *
sim_signals_new(TwIodd *iodd)
{
	g_autoptr(GRegex) resting = g_regex_new(RESTING, G_REGEX_CASELESS, 0, NULL);
	g_autoptr(GRegex) switching = g_regex_new(SWITCHING, G_REGEX_CASELESS, 0, NULL);
	g_autoptr(GRegex) scale = g_regex_new(SCALE, G_REGEX_CASELESS, 0, NULL);
	Words words = {resting, switching, scale};
	g_autoptr(TwSelection) defaults = tw_selection_new(iodd);
	SimSignals *signals = g_new(SimSignals, 1);
	signals->usual = make_signals(defaults, &words);
	signals->alternatives = g_array_new(FALSE, FALSE, sizeof(Alternative));
	for (const TwVariable *const *selector = iodd->selectors; *selector != NULL; selector++) {
		for (guint i = 0; i < (*selector)->type->count; i++)
			add_alternatives(signals, defaults, *selector, (*selector)->type->items[i],
					 &words);
	}
	return signals;
}

void
sim_signals_free(SimSignals *signals)
{
	for (guint i = 0; i < signals->alternatives->len; i++)
		g_array_unref(g_array_index(signals->alternatives, Alternative, i).signals);
	g_array_unref(signals->alternatives);
	g_array_unref(signals->usual);
	g_free(signals);
}

static const GArray *
select_signals(const SimSignals *signals, const SimDevice *device)
{
	for (guint i = 0; i < signals->alternatives->len; i++) {
		const Alternative *other = &g_array_index(signals->alternatives, Alternative, i);
		const guint8 *octets = sim_device_get_parameter(device, other->index);
		if (octets != NULL &&
		    sim_field_get(&other->field, octets, other->length) == other->value)
			return other->signals;
	}
	return signals->usual;
}

void
sim_signals_apply(const SimSignals *signals, SimDevice *device, gint64 time)
{
	const GArray *selected = select_signals(signals, device);
	SimProcessData *pd = sim_device_get_process_data(device);
	memset(pd->in, 0, sizeof pd->in);
	for (guint i = 0; i < selected->len; i++) {
		const Signal *signal = &g_array_index(selected, Signal, i);
		double value =
		    sim_triangle(time, signal->period, signal->range.low, signal->range.high);
		if (signal->field.bit_offset + signal->field.bit_length <= 8 * pd->in_length)
			sim_field_set(&signal->field, pd->in, pd->in_length,
				      signal->field.kind == SIM_FIELD_BOOLEAN ? round(value)
									      : value);
	}
}
