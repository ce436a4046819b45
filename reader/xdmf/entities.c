#include "reader/xdmf/entities.h"

#include "base/memory.h"
#include "reader/xml/document.h"

#include <string.h>

enum { MOST_ENTITIES = 4096, MOST_GROWTH = 1 << 26 };

typedef struct {
    const char *name, *text, *end; /* the text is NULL if it lies outside the file */
    size_t name_length;
} Entity;

typedef struct {
    const Input *input;
    Buffer entities, out;
    size_t work; /* the bytes that entities have added, and some for each use */
    VtkshotError *error;
} EntityExpander;

static const char blanks[] = " \t\r\n";

/* Returns what follows the declarations' closing bracket, or NULL. */
static const char *read_declarations(EntityExpander *expander, const char *at) {
    while (at != NULL && *(at += strcspn(at, "<]\"'")) != ']') {
        if (*at == 0)
            return NULL;
        if (strncmp(at, "<!--", 4) == 0 || *at != '<') {
            at = *at == '<' ? strstr(at, "-->") : strchr(at + 1, *at);
        } else if (strncmp(at, "<!ENTITY", 8) == 0) {
            Entity entity = {.name = at + 8 + strspn(at + 8, blanks)};
            entity.name_length = strcspn(entity.name, " \t\r\n\"'");
            const char *value =
                entity.name + entity.name_length + strspn(entity.name + entity.name_length, blanks);
            entity.end = *value == '"' || *value == '\'' ? strchr(value + 1, *value) : NULL;
            entity.text = entity.end ? value + 1 : NULL;
            buffer_append(&expander->entities, &entity, sizeof entity);
        }
        at = at ? at + 1 : NULL;
    }
    return at ? at + 1 : NULL;
}

static const Entity *find_entity(const EntityExpander *expander, const char *name) {
    const Entity *entities = buffer_items(&expander->entities);
    for (size_t i = 0; i < expander->entities.size / sizeof *entities; i++)
        if (strncmp(name, entities[i].name, entities[i].name_length) == 0 &&
            name[entities[i].name_length] == ';')
            return &entities[i];
    return NULL;
}

/* `use` is where the file itself has the entity that is being expanded. */
static bool expand(EntityExpander *expander, const char *at, const char *end, const char *use,
                   int depth) {
    const size_t before = expander->out.size;
    for (const char *mark; (mark = memchr(at, '&', (size_t)(end - at))) != NULL;) {
        const Entity *entity = find_entity(expander, mark + 1);
        buffer_append(&expander->out, at, (size_t)(mark - at) + (entity == NULL));
        at = mark + 1;
        if (entity == NULL || entity->name_length >= (size_t)(end - at))
            continue;
        at += entity->name_length + 1;
        const size_t place =
            (size_t)((depth > 0 ? use : mark) - (const char *)expander->input->bytes);
        const int length = (int)size_min(entity->name_length, 60);
        if (entity->text == NULL)
            return XML_FAIL(
                expander->input, place, expander->error,
                "the entity '%.*s' lies outside the file, and is not followed; use xi:include",
                length, entity->name);
        expander->work += (size_t)(entity->end - entity->text) + 64;
        if (depth == XDMF_MOST_DEPTH || expander->work > MOST_GROWTH + 16 * expander->input->size)
            return XML_FAIL(
                expander->input, place, expander->error,
                "the entity '%.*s' names itself, or goes past the limit of %d deep or 64 MiB",
                length, entity->name, XDMF_MOST_DEPTH);
        if (!expand(expander, entity->text, entity->end, depth > 0 ? use : mark, depth + 1))
            return false;
    }
    buffer_append(&expander->out, at, (size_t)(end - at));
    for (size_t i = before; depth == 1 && i < expander->out.size; i++)
        expander->out.bytes[i] = expander->out.bytes[i] < ' ' ? ' ' : expander->out.bytes[i];
    return true;
}

bool xdmf_expand_entities(Input *input, VtkshotError *error) {
    const char *text = (const char *)input->bytes,
               *start = memmem(text, size_min(input->size, 1 << 16), "<!DOCTYPE", 9);
    const char *open = start ? start + strcspn(start, "[>") : "";
    if (*open != '[')
        return true;
    EntityExpander expander = {.input = input, .error = error};
    const char *rest = read_declarations(&expander, open + 1);
    bool ok = (rest != NULL && expander.entities.size / sizeof(Entity) <= MOST_ENTITIES) ||
              XML_FAIL(input, (size_t)(open - text), error,
                       "the DOCTYPE is not closed, or has more than %d entities", MOST_ENTITIES);
    buffer_append(&expander.out, text, (size_t)(open - text));
    for (const char *at = open; ok && at < rest; at++)
        buffer_append(&expander.out, *at == '\n' || *at == '\r' ? at : " ", 1);
    ok = ok && (!expander.entities.failed || FAIL_MEMORY(error)) &&
         expand(&expander, rest, text + input->size, NULL, 0) &&
         input_replace(input, &expander.out, error);
    buffer_free(&expander.entities);
    buffer_free(&expander.out);
    return ok;
}
