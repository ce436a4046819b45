#include "reader/xdmf/function.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <string.h>

enum { MOST_JOINED = 32, LONGEST_FUNCTION = 512 };

typedef struct {
    const XdmfNode *node;
    const char *text, *at;
    const ValueColumn *operands;
    size_t operand_count;
    bool has_values;
    VtkshotError *error;
} FunctionParser;

static char peek(FunctionParser *parser) {
    parser->at += strspn(parser->at, " \t\r\n");
    return *parser->at;
}

static bool fail_at(const FunctionParser *parser, const char *cause) {
    return NODE_FAIL(parser->node, parser->error, "character %td of the function '%.200s': %s",
                     parser->at - parser->text + 1, parser->text, cause);
}

static bool allocate(const FunctionParser *parser, size_t count, ValueColumn *column) {
    *column = (ValueColumn){NULL, count};
    if (input_is_too_large(count * sizeof(double)))
        return fail_at(parser, "the result is over " INPUT_LIMIT_TEXT);
    return !parser->has_values || (column->values = memory_array(count, sizeof(double))) != NULL ||
           FAIL_MEMORY(parser->error);
}

static bool parse_list(FunctionParser *parser, ValueColumn *result);

static bool parse_operand(FunctionParser *parser, ValueColumn *result) {
    uint64_t index = 0;
    double number = 0;
    const bool is_item = *parser->at == '$';
    const char *end = is_item ? number_parse_whole(parser->at + 1, &index)
                              : number_parse(parser->at, NUMBER_LETTERED, &number);
    if (end == NULL || (is_item && index >= parser->operand_count))
        return fail_at(parser,
                       "expected a number, one of its items as $0, a bracket, JOIN, ABS or SQRT");
    const ValueColumn source = is_item ? parser->operands[index] : (ValueColumn){&number, 1};
    parser->at = end;
    if (!allocate(parser, source.count, result))
        return false;
    if (parser->has_values)
        memcpy(result->values, source.values, source.count * sizeof(double));
    return true;
}

static bool parse_factor(FunctionParser *parser, ValueColumn *result) {
    const char first = (char)text_lower(peek(parser));
    const size_t name =
        text_starts_with(parser->at, "abs")
            ? 3
            : (text_starts_with(parser->at, "sqrt") || text_starts_with(parser->at, "join")
                   ? 4
                   : first == '-');
    parser->at += name;
    bool ok = true;
    if (first == '-') {
        ok = parse_factor(parser, result);
    } else if (peek(parser) == '(') {
        parser->at++;
        ok = parse_list(parser, result) &&
             (peek(parser) == ')' || fail_at(parser, "expected a closing bracket"));
        parser->at += ok;
    } else {
        return name == 0 ? parse_operand(parser, result) : fail_at(parser, "expected a bracket");
    }
    for (size_t i = 0; ok && parser->has_values && name > 0 && first != 'j' && i < result->count;
         i++)
        result->values[i] =
            first == '-' ? -result->values[i]
                         : (first == 'a' ? fabs(result->values[i]) : sqrt(result->values[i]));
    return ok;
}

static double apply(char sign, double a, double b) {
    if (sign == '+' || sign == '-')
        return sign == '+' ? a + b : a - b;
    return sign == '*' ? a * b : a / b;
}

/* `signs` is "+-" for a sum and "*" with "/" for a product. A single number goes with each value.
 */
static bool parse_chain(FunctionParser *parser, const char *signs, ValueColumn *result) {
    const bool is_sum = *signs == '+';
    bool ok = is_sum ? parse_chain(parser, "*/", result) : parse_factor(parser, result);
    while (ok && peek(parser) != 0 && strchr(signs, *parser->at) != NULL) {
        const char sign = *parser->at++;
        const ValueColumn left = *result;
        ValueColumn right = {0};
        *result = (ValueColumn){0};
        ok = (is_sum ? parse_chain(parser, "*/", &right) : parse_factor(parser, &right)) &&
             (left.count == right.count || left.count == 1 || right.count == 1 ||
              fail_at(parser, "its items differ in size")) &&
             allocate(parser, left.count == 1 ? right.count : left.count, result);
        const bool has_values =
            result->values != NULL && left.values != NULL && right.values != NULL;
        for (size_t i = 0; ok && has_values && i < result->count; i++)
            result->values[i] = apply(sign, left.values[left.count == 1 ? 0 : i],
                                      right.values[right.count == 1 ? 0 : i]);
        free(left.values);
        free(right.values);
    }
    return ok;
}

/* Commas, or #, take a value from each in turn. Semicolons, or |, put one after another. */
static bool parse_list(FunctionParser *parser, ValueColumn *result) {
    ValueColumn parts[MOST_JOINED] = {{0}};
    size_t count = 0, total = 0;
    bool ok = true, interleaves = false;
    for (bool has_more = true; ok && has_more; parser->at += has_more) {
        ok = count < MOST_JOINED ? parse_chain(parser, "+-", &parts[count++])
                                 : fail_at(parser, "it joins more than 32 items");
        total += parts[count - 1].count;
        has_more = ok && peek(parser) != 0 && strchr(",#;|", *parser->at) != NULL;
        interleaves |= has_more && strchr(",#", *parser->at) != NULL;
    }
    for (size_t k = 0; ok && interleaves && k < count; k++)
        ok = parts[k].count == parts[0].count ||
             fail_at(parser, "the items that it joins differ in size");
    ok = ok && allocate(parser, total, result);
    for (size_t k = 0, before = 0; k < count; before += parts[k++].count) {
        for (size_t i = 0; ok && parser->has_values && i < parts[k].count; i++)
            result->values[interleaves ? i * count + k : before + i] = parts[k].values[i];
        free(parts[k].values);
    }
    return ok;
}

bool function_evaluate(const XdmfNode *node, const ValueColumn *operands, size_t operand_count,
                       bool has_values, ValueColumn *result, VtkshotError *error) {
    const char *text = node_attribute(node, "Function", "Expression");
    FunctionParser parser = {node, text, text, operands, operand_count, has_values, error};
    *result = (ValueColumn){0};
    return (strlen(text) <= LONGEST_FUNCTION ||
            fail_at(&parser, "it is longer than the limit of 512")) &&
           parse_list(&parser, result) &&
           (peek(&parser) == 0 || fail_at(&parser, "expected its end"));
}
