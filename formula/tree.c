#include "formula/tree.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const FormulaNode *formula_call(const FormulaNode *like, const char *name, const FormulaNode *first,
                                const FormulaNode *second, Arena *arena) {
    const FormulaFunction *function = function_named(name);
    if (first == NULL || (function->fewest > 1 && second == NULL))
        return NULL;
    const FormulaNode node = {NODE_CALL,
                              like->text,
                              like->at,
                              .function = function,
                              .operands = {first, second},
                              .count = second ? 2 : 1,
                              .height = 1 + int_max(first->height, second ? second->height : 0)};
    return arena_copy(arena, &node, 1, sizeof node);
}

bool formula_is_call(const FormulaNode *node, const char *name) {
    return node->kind == NODE_CALL && strcmp(node->function->name, name) == 0;
}

bool formula_is_one_number(const FormulaNode *node) {
    if (node->kind == NODE_NAME)
        return text_equals(node->name, "time") || text_equals(node->name, "pi") ||
               text_ends_with(node->name, "Hat");
    bool is_one = true;
    for (size_t i = 0; node->kind == NODE_CALL && node->function->kind != FUNCTION_REDUCTION &&
                       i < (formula_is_call(node, "component of") ? 1 : node->count);
         i++)
        is_one &= formula_is_one_number(node->operands[i]);
    return is_one;
}

bool formula_list_files(const FormulaNode *node, Strings *paths) {
    bool ok = !formula_is_call(node, "other") || strings_add(paths, node->operands[0]->name);
    for (size_t i = 0; ok && i < node->count; i++)
        ok = formula_list_files(node->operands[i], paths);
    return ok;
}

void formula_report(const char *text, const char *at, VtkshotError *error, const char *format,
                    ...) {
    enum { SHOWN = 16 };
    char cause[768];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    size_t column = 1;
    const char *end = at;
    for (const char *each = text; each < at; column++)
        text_next(&each);
    for (int i = 0; i < SHOWN && *end; i++)
        text_next(&end);
    if (*at == 0)
        error_set(error, "at its end, column %zu: %s", column, cause);
    else
        error_set(error, "column %zu, at '%.*s%s': %s", column, (int)(end - at), at,
                  *end ? "..." : "", cause);
}

/* Levenshtein's, ignoring case, between the starts of the two. */
static size_t edit_distance(const char *a, const char *b) {
    enum { LONGEST = 48 };
    const size_t length = strnlen(b, LONGEST);
    size_t row[LONGEST + 1];
    for (size_t k = 0; k <= length; k++)
        row[k] = k;
    for (size_t i = 0; a[i] != 0 && i < LONGEST; i++) {
        size_t diagonal = row[0]++;
        for (size_t k = 0; k < length; k++) {
            const size_t replaced = diagonal + (text_lower(a[i]) != text_lower(b[k]));
            diagonal = row[k + 1];
            row[k + 1] = size_min(replaced, 1 + size_min(row[k], diagonal));
        }
    }
    return row[length];
}

void near_names_offer(NearNames *near, const char *name) {
    size_t distance = edit_distance(near->wrong, name);
    for (size_t i = 0; i < COUNT_OF(near->names) && name != NULL; i++) {
        const char *before = near->names[i];
        const size_t its_distance = near->distances[i];
        if (before != NULL && strcmp(before, name) == 0)
            return;
        if (before != NULL && its_distance <= distance)
            continue;
        near->names[i] = name, near->distances[i] = distance;
        name = before, distance = its_distance;
    }
}

void near_names_append(const NearNames *near, Buffer *text) {
    for (size_t i = 0; i < COUNT_OF(near->names) && near->names[i] != NULL; i++)
        buffer_printf(text, "%s%.80s", i > 0 ? ", " : "", near->names[i]);
}
