/* --threshold */
#include "filter/threshold.h"

#include "base/number.h"
#include "pipeline/blocks.h"
#include "pipeline/syntax.h"

#include <string.h>

typedef struct {
    const char *array;
    double low, high;
} ThresholdRequest;

/* Reads a number that may be left out, up to `closer`. */
static const char *parse_end(const char *text, char closer, double *value) {
    Amount amount = {*value, false};
    text = syntax_skip_blanks(text);
    if (*text != closer && (text = amount_parse(text, &amount)) == NULL)
        return NULL;
    *value = amount.value;
    return *text == closer && !amount.is_percentage ? text : NULL;
}

static bool parse(const OptionValue *given, void *field) {
    ThresholdRequest *threshold = field;
    const char *equals = strrchr(given->text, '=');
    threshold->low = -INFINITY;
    threshold->high = INFINITY;
    const char *comma = equals ? parse_end(equals + 1, ',', &threshold->low) : NULL;
    if (comma == NULL || parse_end(comma + 1, 0, &threshold->high) == NULL)
        return FAIL(given->why, "expected ARRAY=LO,HI, where an end may be left empty");
    return (threshold->low <= threshold->high || FAIL(given->why, "LO must not be above HI")) &&
           syntax_name(given, (size_t)(equals - given->text), &threshold->array);
}

static void print(const Option *option, const void *field, Buffer *text) {
    (void)option;
    const ThresholdRequest *threshold = field;
    buffer_printf(text, "%s=%s,%s", threshold->array,
                  isinf(threshold->low) ? "" : number_format_exact(threshold->low).text,
                  isinf(threshold->high) ? "" : number_format_exact(threshold->high).text);
}

static const Mesh *threshold_block(const FilterContext *context, const Mesh *mesh, void *data) {
    const FilterCall *call = data;
    const ThresholdRequest *threshold = call->request;
    return filter_threshold(context, mesh, field_on(&call->field, mesh), ARRAY_MAGNITUDE,
                            threshold->low, threshold->high);
}

static bool run(Chain *chain, const FilterCall *call) {
    FilterCall own = *call;
    return blocks_change(chain, threshold_block, &own) &&
           (chain_shows_something(chain) || chain_warn_of_whole_range(chain, call));
}

static const OptionType type = {parse, print, false};

const Filter threshold_row = {
    {FILTER_OPTION("threshold", "ARRAY=LO,HI", type, ThresholdRequest, MOST_REPEATS, 1,
                   "keep the cells in this range; an end may be empty; repeatable")},
    STAGE_SELECT,
    {"numeric array", 1, SIZE_MAX, .drops_blocks = true},
    .run = run};
