/* OpenFOAM's dictionaries, with their includes and macros. No code in them is ever run. */
#ifndef READER_FOAM_DICTIONARY_H
#define READER_FOAM_DICTIONARY_H

#include "base/arena.h"
#include "reader/foam/text.h"

/* Of dictionaries within dictionaries, of includes, and of macros that name macros. */
enum { FOAM_MOST_DEPTH = 16 };

typedef struct FoamEntry {
    FoamWord key;
    bool is_pattern; /* the key was quoted */
    bool is_dictionary;
    FoamText value;                          /* up to its semicolon */
    const struct FoamEntry *before, *parent; /* the entry above it, and the one around it */
    const struct FoamEntry *last;            /* of its own entries */
    const struct FoamEntry *written;         /* itself, or the one that a macro copied it from */
} FoamEntry;

/* Set the first two, and leave the rest zero. */
typedef struct {
    const char *case_folder; /* for includes; NULL if there can be none */
    size_t components;       /* of the items of a binary list that does not name its type */
    FoamEntry root;
    char missing[128]; /* the first included file that is not there */
    Arena *arena;
    struct FoamInclude *includes;
    size_t entry_count, include_count;
} FoamDictionary;

/* Reads entries up to `closer`, which is 0 for the text's end. The caller frees the dictionary,
 * even after a failure. */
bool foam_dictionary_read(FoamDictionary *dictionary, FoamText *text, char closer);
void foam_dictionary_free(FoamDictionary *dictionary);

/* The last entry with that key within a dictionary, which may be NULL; or NULL. */
const FoamEntry *foam_find(const FoamEntry *dictionary, const char *key);

/* What a macro such as $name, ${a.b} or $:name stands for in an entry; or NULL. */
const FoamEntry *foam_resolve(const FoamEntry *entry, FoamWord macro);

/* The first word of a value, through any macros. Empty if the entry is NULL. */
FoamWord foam_first_word(const FoamEntry *entry);

#endif
