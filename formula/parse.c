/* Text to a tree, by precedence climbing. The grammar is that of ParaView's Calculator. */
#include "formula/tree.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <string.h>

typedef struct {
    const char *text, *at;
    int depth;
    Arena *arena;
    VtkshotError *error;
} FormulaParser;

enum {
    RANK_CHOICE,
    RANK_OR,
    RANK_AND,
    RANK_NOT,
    RANK_COMPARISON,
    RANK_SUM,
    RANK_PRODUCT,
    RANK_SIGN,
    RANK_POWER
};

typedef struct {
    const char *spelling, *function;
    int rank;
} FormulaOperator;

/* A spelling comes before those that it starts with. */
static const FormulaOperator operators[] = {
    {"or", "or", RANK_OR},         {"||", "or", RANK_OR},         {"|", "or", RANK_OR},
    {"and", "and", RANK_AND},      {"&&", "and", RANK_AND},       {"&", "and", RANK_AND},
    {"<=", "<=", RANK_COMPARISON}, {">=", ">=", RANK_COMPARISON}, {"==", "==", RANK_COMPARISON},
    {"!=", "!=", RANK_COMPARISON}, {"<>", "!=", RANK_COMPARISON}, {"<", "<", RANK_COMPARISON},
    {">", ">", RANK_COMPARISON},   {"=", "==", RANK_COMPARISON},  {"+", "+", RANK_SUM},
    {"-", "-", RANK_SUM},          {"**", "^", RANK_POWER},       {"^", "^", RANK_POWER},
    {"*", "*", RANK_PRODUCT},      {"/", "/", RANK_PRODUCT},      {"%", "%", RANK_PRODUCT},
    {".", "dot", RANK_PRODUCT}};

static const FormulaNode *parse_rank(FormulaParser *parser, int rank);

static const FormulaNode *fail_at(const FormulaParser *parser, const char *at, const char *cause) {
    formula_report(parser->text, at, parser->error, "%s", cause);
    return NULL;
}

static const FormulaNode *fail_deep(const FormulaParser *parser) {
    formula_report(parser->text, parser->at, parser->error,
                   "it is nested too deep; the limit is %d levels", DEEPEST_FORMULA);
    return NULL;
}

static const FormulaNode *keep(const FormulaParser *parser, FormulaNode *node) {
    node->text = parser->text;
    for (size_t i = 0; i < node->count; i++) {
        if (node->operands[i] == NULL)
            return NULL;
        node->height = int_max(node->height, node->operands[i]->height + 1);
    }
    if (node->height > DEEPEST_FORMULA)
        return fail_deep(parser);
    const FormulaNode *kept = node->kind != NODE_NAME || node->name != NULL
                                  ? arena_copy(parser->arena, node, 1, sizeof *node)
                                  : NULL;
    if (kept == NULL)
        error_set_memory(parser->error, NULL);
    return kept;
}

static const FormulaNode *call(const FormulaParser *parser, const char *at, const char *name,
                               const FormulaNode *first, const FormulaNode *second) {
    const FormulaFunction *function = function_named(name);
    return keep(parser, &(FormulaNode){NODE_CALL, .at = at, .function = function,
                                       .operands = {first, second}, .count = function->fewest});
}

static bool starts_name(char c) {
    return (text_lower(c) >= 'a' && text_lower(c) <= 'z') || c == '_' || (uint8_t)c >= 0x80;
}

static bool goes_on_name(const char *at) {
    return starts_name(*at) || text_is_digit(*at) ||
           (*at == '.' && (starts_name(at[1]) || text_is_digit(at[1])));
}

static char peek(FormulaParser *parser) {
    parser->at += strspn(parser->at, " \t\r\n");
    return *parser->at;
}

static bool is_next(FormulaParser *parser, const char *word) {
    peek(parser);
    return text_starts_with(parser->at, word) &&
           !(starts_name(*word) && goes_on_name(parser->at + strlen(word)));
}

static bool accept(FormulaParser *parser, const char *word) {
    const bool is_there = is_next(parser, word);
    parser->at += is_there ? strlen(word) : 0;
    return is_there;
}

static const FormulaOperator *next_operator(FormulaParser *parser) {
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (is_next(parser, operators[i].spelling))
            return &operators[i];
    return NULL;
}

static const FormulaNode *parse_name(FormulaParser *parser) {
    const char *start = parser->at;
    const bool is_quoted = *start == '"' || *start == '\'';
    const char *end = is_quoted ? strchr(start + 1, *start) : start;
    if (end == NULL)
        return fail_at(parser, start, "the quote is not closed");
    while (!is_quoted && goes_on_name(end))
        end++;
    parser->at = end + is_quoted;
    return keep(parser, &(FormulaNode){NODE_NAME, .at = start,
                                       .name = arena_text(parser->arena, start + is_quoted,
                                                          (size_t)(end - start) - is_quoted),
                                       .is_quoted = is_quoted});
}

static const FormulaNode *parse_operands(FormulaParser *parser, const char *at,
                                         const FormulaFunction *function, const char *closer) {
    FormulaNode node = {NODE_CALL, .at = at, .function = function};
    bool has_more = true;
    while (has_more && node.count < function->most) {
        if ((node.operands[node.count++] = parse_rank(parser, RANK_CHOICE)) == NULL)
            return NULL;
        has_more = accept(parser, ",");
    }
    if (!has_more && !accept(parser, closer))
        return fail_at(parser, parser->at,
                       *closer == ')' ? "expected ',' or ')'" : "expected ',' or ']'");
    if (has_more || node.count < function->fewest) {
        const size_t limit = has_more ? function->most : function->fewest;
        formula_report(parser->text, at, parser->error, "%s takes %s%zu value%s",
                       *closer == ')' ? function->name : "a list",
                       function->fewest == function->most ? ""
                                                          : (has_more ? "at most " : "at least "),
                       limit, limit == 1 ? "" : "s");
        return NULL;
    }
    if (function->kind == FUNCTION_OTHER &&
        !(node.operands[0]->is_quoted && strcmp(node.operands[0]->name, "-") != 0))
        return fail_at(parser, node.operands[0]->at, "expected a file's name, in quotes");
    return keep(parser, &node);
}

static const FormulaNode *fail_unknown_function(const FormulaParser *parser,
                                                const FormulaNode *name) {
    NearNames near = {.wrong = name->name};
    Buffer list = {0};
    for (size_t i = 0; i < formula_function_count; i++)
        if (starts_name(*formula_functions[i].name) &&
            strchr(formula_functions[i].name, ' ') == NULL)
            near_names_offer(&near, formula_functions[i].name);
    near_names_append(&near, &list);
    formula_report(parser->text, name->at, parser->error,
                   "there is no function '%.80s'; the nearest are %s", name->name,
                   buffer_text(&list) ? buffer_text(&list) : "");
    buffer_free(&list);
    return NULL;
}

static const FormulaNode *parse_primary(FormulaParser *parser) {
    const char first = peek(parser), *at = parser->at;
    if (text_is_digit(first) || (first == '.' && text_is_digit(at[1]))) {
        FormulaNode number = {NODE_NUMBER, .at = at};
        parser->at = number_parse(at, NUMBER_LETTERED, &number.number);
        return parser->at ? keep(parser, &number) : fail_at(parser, at, "expected a number");
    }
    if (accept(parser, "["))
        return parse_operands(parser, at, function_named("["), "]");
    if (accept(parser, "(")) {
        const FormulaNode *inner = parse_rank(parser, RANK_CHOICE);
        return inner == NULL || accept(parser, ")") ? inner
                                                    : fail_at(parser, parser->at, "expected ')'");
    }
    if (!starts_name(first) && first != '"' && first != '\'')
        return fail_at(parser, at, "expected a number, a name or '('");
    const FormulaNode *name = parse_name(parser);
    if (name == NULL || name->is_quoted || !accept(parser, "("))
        return name;
    const FormulaFunction *function = function_named(name->name);
    return function ? parse_operands(parser, at, function, ")")
                    : fail_unknown_function(parser, name);
}

/* A component follows as in curl(U)_Z or U[2]. */
static const FormulaNode *parse_postfix(FormulaParser *parser) {
    const FormulaNode *node = parse_primary(parser);
    while (node != NULL && node->kind != NODE_NUMBER &&
           (*parser->at == '_' || *parser->at == '[')) {
        const char *at = parser->at++;
        const FormulaNode *part = parse_name(parser);
        if (part != NULL && *at == '[' && !accept(parser, "]"))
            return fail_at(parser, parser->at, "expected a component's number, and ']'");
        node = call(parser, at, "component of", node, part);
    }
    return node;
}

static const FormulaNode *parse_prefix(FormulaParser *parser) {
    const char first = peek(parser), *at = parser->at;
    if (first == '-' || first == '+') {
        parser->at++;
        const FormulaNode *operand = parse_rank(parser, RANK_SIGN);
        return first == '-' ? call(parser, at, "unary -", operand, NULL) : operand;
    }
    if (accept(parser, "not") && *parser->at != '(')
        return call(parser, at, "not", parse_rank(parser, RANK_NOT), NULL);
    parser->at = at;
    return parse_postfix(parser);
}

static const FormulaNode *parse_choice(FormulaParser *parser, const FormulaNode *condition) {
    FormulaNode node = {NODE_CALL, .at = parser->at - 1, .function = function_named("if"),
                        .operands = {condition}, .count = 3};
    if ((node.operands[1] = parse_rank(parser, RANK_CHOICE)) == NULL)
        return NULL;
    if (!accept(parser, ":"))
        return fail_at(parser, parser->at, "expected ':'");
    node.operands[2] = parse_rank(parser, RANK_CHOICE);
    return keep(parser, &node);
}

/* Whether a number has just been read that multiplies what follows, as in 2x or 2(x+1). */
static bool is_factor_next(FormulaParser *parser, const FormulaNode *left) {
    while (left->kind == NODE_CALL && left->operands[left->count - 1]->at > left->at &&
           !starts_name(*left->at))
        left = left->operands[left->count - 1];
    return left->kind == NODE_NUMBER &&
           (starts_name(peek(parser)) || *parser->at == '(' || *parser->at == '"');
}

/* Reads for as long as the operators have at least this rank. Only powers group from the right. */
static const FormulaNode *parse_rank(FormulaParser *parser, int rank) {
    static const FormulaOperator implied = {"", "*", RANK_PRODUCT};
    if (++parser->depth > DEEPEST_FORMULA)
        return fail_deep(parser);
    const FormulaNode *left = parse_prefix(parser);
    while (left != NULL) {
        const FormulaOperator *next = next_operator(parser);
        next = next == NULL && is_factor_next(parser, left) ? &implied : next;
        if (next == NULL || next->rank < rank)
            break;
        const char *at = parser->at;
        parser->at += strlen(next->spelling);
        left = call(parser, at, next->function, left,
                    parse_rank(parser, next->rank + (next->rank != RANK_POWER)));
    }
    if (left != NULL && rank == RANK_CHOICE && accept(parser, "?"))
        left = parse_choice(parser, left);
    parser->depth--;
    return left;
}

const FormulaNode *formula_parse(const char *text, Arena *arena, VtkshotError *error) {
    return formula_parse_from(text, text, arena, error);
}

const FormulaNode *formula_parse_from(const char *text, const char *start, Arena *arena,
                                      VtkshotError *error) {
    FormulaParser parser = {text, start, 0, arena, error};
    if (strlen(start) > LONGEST_FORMULA) {
        error_set(error, "a formula may have at most %d bytes", LONGEST_FORMULA);
        return NULL;
    }
    const FormulaNode *root = parse_rank(&parser, RANK_CHOICE);
    return root == NULL || peek(&parser) == 0
               ? root
               : fail_at(&parser, parser.at,
                         *parser.at == ')' ? "this ')' closes nothing"
                                           : "expected an operator; a name with blanks or signs in "
                                             "it needs double quotes");
}
