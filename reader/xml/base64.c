#include "reader/xml/base64.h"

#include "reader/tokens.h"

#include <string.h>

enum { NO_DIGIT = 64 };

/* clang-format off */
#define DIGIT(c) ((c) >= 'A' && (c) <= 'Z' ? (c) - 'A' : (c) >= 'a' && (c) <= 'z' ? (c) - 'a' + 26 : \
                  (c) >= '0' && (c) <= '9' ? (c) - '0' + 52 : (c) == '+' ? 62 : (c) == '/' ? 63 : NO_DIGIT)
#define FOUR(c) (uint8_t)DIGIT(c), (uint8_t)DIGIT((c) + 1), (uint8_t)DIGIT((c) + 2), (uint8_t)DIGIT((c) + 3)
#define SIXTEEN(c) FOUR(c), FOUR((c) + 4), FOUR((c) + 8), FOUR((c) + 12)
#define SIXTY_FOUR(c) SIXTEEN(c), SIXTEEN((c) + 16), SIXTEEN((c) + 32), SIXTEEN((c) + 48)
/* clang-format on */

static const uint8_t digits[256] = {SIXTY_FOUR(0), SIXTY_FOUR(64), SIXTY_FOUR(128),
                                    SIXTY_FOUR(192)};

/* Decodes the group at the cursor, and gives the text after it. Returns its number of bytes. */
static size_t peek_group(const Base64Cursor *cursor, uint8_t bytes[3], const uint8_t **after) {
    const uint8_t *at = cursor->at;
    uint32_t group = 0;
    size_t count = 0;
    for (size_t padding = 0; at < cursor->end && count + padding < 4; at++) {
        if (*at == '=')
            padding++;
        else if (digits[*at] != NO_DIGIT && padding == 0)
            group |= (uint32_t)digits[*at] << (18 - 6 * count++);
        else if (!is_blank(*at))
            break;
    }
    for (int i = 0; i < 3; i++)
        bytes[i] = (uint8_t)(group >> (16 - 8 * i));
    *after = at;
    return count * 6 / 8;
}

size_t base64_read(Base64Cursor *cursor, uint8_t *out, size_t size) {
    size_t done = 0;
    while (done < size) {
        uint8_t bytes[3];
        const uint8_t *after = NULL;
        const size_t count = peek_group(cursor, bytes, &after);
        if (count <= cursor->taken)
            break;
        while (cursor->taken < count && done < size)
            out[done++] = bytes[cursor->taken++];
        if (cursor->taken == count)
            *cursor = (Base64Cursor){after, cursor->end, 0};
    }
    return done;
}

bool base64_decode(const uint8_t *text, size_t size, uint8_t *out) {
    const size_t done = KERNEL_CHOOSE(base64_decode_start)(text, size, out);
    unsigned faults = 0;
    text += done / 3 * 4, out += done, size -= done;
    for (; size > 0; text += 4, out += 3) {
        const unsigned a = digits[text[0]], b = digits[text[1]];
        const unsigned c = size > 1 ? digits[text[2]] : 0, d = size > 2 ? digits[text[3]] : 0;
        const uint32_t bytes = __builtin_bswap32(a << 26 | b << 20 | c << 14 | d << 8);
        memcpy(out, &bytes, sizeof bytes);
        faults |= a | b | c | d;
        size -= size > 3 ? 3 : size;
    }
    return !(faults & NO_DIGIT);
}
