/* A formula's text as a tree. Nothing here looks at data. */
#ifndef FORMULA_TREE_H
#define FORMULA_TREE_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/error.h"
#include "formula/functions.h"

enum { LONGEST_FORMULA = 8192, DEEPEST_FORMULA = 256 };

typedef enum { NODE_NUMBER, NODE_NAME, NODE_CALL } NodeKind;

typedef struct FormulaNode {
    NodeKind kind;
    const char *text, *at; /* the whole formula, and the node's place in it */
    double number;
    const char *name;
    bool is_quoted;
    const FormulaFunction *function;
    const struct FormulaNode *operands[MOST_OPERANDS];
    size_t count;
    int height;
} FormulaNode;

/* The text must last as long as the arena, which holds the tree. NULL after setting the error. */
const FormulaNode *formula_parse(const char *text, Arena *arena, VtkshotError *error);

/* The same for the part of a text from `start` on. Errors count columns in the whole. */
const FormulaNode *formula_parse_from(const char *text, const char *start, Arena *arena,
                                      VtkshotError *error);

/* A call of one or two operands, at the place of `like`. NULL if the first is, or if memory runs
 * out. */
const FormulaNode *formula_call(const FormulaNode *like, const char *name, const FormulaNode *first,
                                const FormulaNode *second, Arena *arena);

bool formula_is_call(const FormulaNode *node, const char *name);

/* Whether all the arrays that it names are within reductions. */
bool formula_is_one_number(const FormulaNode *node);

/* Adds the files that it names. False if memory runs out. */
bool formula_list_files(const FormulaNode *node, Strings *paths);

/* Sets an error that shows a place in a formula's text. */
void formula_report(const char *text, const char *at, VtkshotError *error, const char *format, ...)
    PRINTF_LIKE(4, 5);
#define FORMULA_FAIL(node, error, ...)                                                             \
    (formula_report((node)->text, (node)->at, (error), __VA_ARGS__), false)

/* The few names that are spelled most like a wrong one. All zeros but `wrong` is an empty list. */
typedef struct {
    const char *wrong, *names[3];
    size_t distances[3];
} NearNames;

void near_names_offer(NearNames *near, const char *name);

/* With commas between them. */
void near_names_append(const NearNames *near, Buffer *text);

#endif
