/* --calc */
#include "base/text.h"
#include "pipeline/datasets.h"

#include <string.h>

typedef struct {
    FormulaRequest formula; /* its text is the whole value */
    const char *name;
} CalcRequest;

static bool parse(const OptionValue *given, void *field) {
    CalcRequest *calc = field;
    const char *equals = strchr(given->text, '=');
    if (equals == NULL || equals[1] == '=' || (equals > given->text && strchr("<>!", equals[-1])))
        return FAIL(given->why, "expected NAME=FORMULA, such as C=T-273.15");
    char *name = arena_text(given->arena, given->text, (size_t)(equals - given->text));
    if (name == NULL)
        return FAIL_MEMORY(given->why);
    name = text_trim(name);
    if (*name == '"' && strlen(name) > 1 && text_ends_with(name, "\""))
        name[strlen(name) - 1] = 0, name++;
    calc->name = name;
    calc->formula.text = given->text;
    return (*name != 0 || FAIL(given->why, "expected a name before the equals sign")) &&
           (calc->formula.tree =
                formula_parse_from(given->text, equals + 1, given->arena, given->why)) != NULL;
}

static bool run(Chain *chain, const FilterCall *call) {
    const CalcRequest *calc = call->request;
    return datasets_add_formula(chain, calc->formula.tree,
                                &(const Array){.name = calc->name, .is_preferred = true}) ||
           datasets_fail_in(chain, call);
}

static const OptionType type = {parse, option_print_text, true};

const Filter calc_row = {{FILTER_OPTION("calc", "NAME=FORMULA", type, CalcRequest, MOST_REPEATS, 2,
                                        "add an array, such as C=T-273.15 or Q=qcriterion(U), for "
                                        "this layer and later ones; the last colours; repeatable")},
                         STAGE_INPUT,
                         .run = run,
                         .list_files = formula_request_list_files};
