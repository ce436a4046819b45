#include "text/typeface.h"

#include "base/memory.h"
#include "base/vector.h"

#ifdef HAVE_FREETYPE2

#include "base/dynamic.h"
#include "base/input.h"

#include <ft2build.h>
#include <pthread.h>
#include FT_FREETYPE_H

/* The height of a capital as a share of the em, which differs little among text fonts. */
#define CAP_HEIGHT 0.72

#define FREETYPE_CALLS(CALL)                                                                       \
    CALL(Init_FreeType);                                                                           \
    CALL(New_Memory_Face);                                                                         \
    CALL(Done_FreeType);                                                                           \
    CALL(Get_Char_Index);                                                                          \
    CALL(Load_Glyph);                                                                              \
    CALL(Set_Char_Size);                                                                           \
    CALL(Load_Char)
#define FREETYPE_MEMBER(name) __typeof__ (&FT_##name)(name)
#define FREETYPE_FIND(name) ok = ok && dynamic_find(handle, "FT_" #name, &typeface->calls.name)

struct Typeface {
    struct {
        FREETYPE_CALLS(FREETYPE_MEMBER);
    } calls;
    Input file;
    FT_Library library;
    FT_Face face;
    pthread_mutex_t lock; /* a face serves one thread at a time */
};

const char *typeface_library(void) {
    return "FreeType";
}

/* The library stays loaded. */
static bool load_library(Typeface *typeface) {
    static const char *const names[] = {"libfreetype.so.6", "libfreetype.6.dylib",
                                        "/opt/homebrew/lib/libfreetype.6.dylib"};
    void *handle = NULL;
    for (size_t i = 0; handle == NULL && i < COUNT_OF(names); i++)
        handle = dlopen(names[i], RTLD_LAZY | RTLD_LOCAL);
    bool ok = handle != NULL;
    FREETYPE_CALLS(FREETYPE_FIND);
    return ok;
}

Typeface *typeface_open(const char *path, VtkshotError *error) {
    Typeface *typeface = memory_zeroed(1, sizeof *typeface);
    if (typeface == NULL) {
        error_set_memory(error, path);
        return NULL;
    }
    pthread_mutex_init(&typeface->lock, NULL);
    const bool ok =
        input_open(&typeface->file, path, error) &&
        (load_library(typeface) ||
         FAIL(error, "%s: a font needs FreeType; install libfreetype6", path)) &&
        ((typeface->calls.Init_FreeType(&typeface->library) == 0 &&
          typeface->calls.New_Memory_Face(typeface->library, typeface->file.bytes,
                                          (FT_Long)typeface->file.size, 0, &typeface->face) == 0 &&
          FT_IS_SCALABLE(typeface->face)) ||
         FAIL(error, "%s: this is not a TrueType or OpenType font", path));
    if (ok)
        return typeface;
    typeface_free(typeface);
    return NULL;
}

void typeface_free(Typeface *typeface) {
    if (typeface == NULL)
        return;
    if (typeface->library != NULL)
        typeface->calls.Done_FreeType(typeface->library);
    input_close(&typeface->file);
    pthread_mutex_destroy(&typeface->lock);
    free(typeface);
}

/* Spaces, and the marks that only steer joining or choose a form. */
static bool is_blank_by_nature(uint32_t c) {
    return c == ' ' || c == 0xA0 || c == 0xAD || (c >= 0x2000 && c <= 0x200F) ||
           (c >= 0x2028 && c <= 0x202F) || (c >= 0x205F && c <= 0x206F) || c == 0x2800 ||
           c == 0x3000 || (c >= 0xFE00 && c <= 0xFE0F) || c == 0xFEFF;
}

/* A colour font keeps its pictures in tables of their own, and leaves the outlines empty. */
bool typeface_has(Typeface *typeface, uint32_t character) {
    if (typeface == NULL)
        return false;
    pthread_mutex_lock(&typeface->lock);
    FT_Face face = typeface->face;
    const FT_UInt index = typeface->calls.Get_Char_Index(face, character);
    const bool has =
        index != 0 && (is_blank_by_nature(character) ||
                       (typeface->calls.Load_Glyph(face, index, FT_LOAD_NO_SCALE) == 0 &&
                        face->glyph->outline.n_contours > 0));
    pthread_mutex_unlock(&typeface->lock);
    return has;
}

/* A pixel's coverage says how far it is from the outline. One on the outline starts the halo. */
static void note_pixel(const DistanceField *field, int x, int y, int coverage, bool is_inner) {
    const int reach = is_inner ? 0 : (int)field->reach + 1;
    const double own = 0.5 - coverage / 255.0;
    for (int down = -reach; down <= reach; down++)
        for (int across = -reach; across <= reach; across++)
            distance_field_note(field, x + across, y + down,
                                own + sqrt(across * across + down * down));
}

static void note_glyph(const DistanceField *field, FT_GlyphSlot glyph, TextPlace place) {
    const FT_Bitmap *bitmap = &glyph->bitmap;
    const int rows = (int)bitmap->rows, columns = (int)bitmap->width, pitch = bitmap->pitch;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            const uint8_t *at = bitmap->buffer + (ptrdiff_t)row * pitch + column;
            const int along = glyph->bitmap_left + column, down = row - glyph->bitmap_top;
            const bool is_inner = row > 0 && row + 1 < rows && column > 0 && column + 1 < columns &&
                                  at[-1] && at[1] && at[-pitch] && at[pitch];
            if (*at != 0)
                note_pixel(field, place.x + (place.upward ? down : along),
                           place.y + (place.upward ? -1 - along : down), *at, is_inner);
        }
    }
}

int typeface_draw(Typeface *typeface, const DistanceField *field, uint32_t character,
                  TextPlace place) {
    const FT_Int32 flags = FT_LOAD_NO_BITMAP | FT_LOAD_NO_HINTING | (field ? FT_LOAD_RENDER : 0);
    FT_Face face = typeface->face;
    int advance = 0;
    pthread_mutex_lock(&typeface->lock);
    if (typeface->calls.Set_Char_Size(face, 0, lround(64 * place.size / CAP_HEIGHT), 72, 72) == 0 &&
        typeface->calls.Load_Char(face, character, flags) == 0) {
        advance = (int)((face->glyph->advance.x + 32) / 64);
        if (field != NULL && face->glyph->bitmap.pixel_mode == FT_PIXEL_MODE_GRAY)
            note_glyph(field, face->glyph, place);
    }
    pthread_mutex_unlock(&typeface->lock);
    return advance;
}

#else

const char *typeface_library(void) {
    return NULL;
}

Typeface *typeface_open(const char *path, VtkshotError *error) {
    error_set(
        error,
        "%s: this vtkshot was built without FreeType; install libfreetype-dev and build it again",
        path);
    return NULL;
}

void typeface_free(Typeface *typeface) {
    (void)typeface;
}

bool typeface_has(Typeface *typeface, uint32_t character) {
    (void)typeface, (void)character;
    return false;
}

int typeface_draw(Typeface *typeface, const DistanceField *field, uint32_t character,
                  TextPlace place) {
    (void)typeface, (void)field, (void)character, (void)place;
    return 0;
}

#endif
