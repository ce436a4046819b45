#include "reader/xml/binary.h"

#include "base/memory.h"
#include "reader/xml/base64.h"

/* Base64 that is not compressed is cut into blocks of this size, whose text fits in a window. */
enum { PLAIN_BLOCK = INPUT_WINDOW / 4 * 3 - 24 };

static const char truncated[] = "is truncated: its header declares more than the file holds";
static const char *const out_of_memory = NULL;

static bool fail(BinaryData *data, const char *fault) {
    data->fault = fault;
    return false;
}

static Base64Cursor cursor_of(const BinaryData *data) {
    return (Base64Cursor){data->input->bytes + data->begin, data->input->bytes + data->end,
                          data->skipped};
}

/* At most this many stored bytes are left. */
static size_t bytes_left(const BinaryData *data) {
    const size_t size = data->end - data->begin;
    return data->is_base64 ? size / 4 * 3 + size % 4 * 3 / 4 - data->skipped : size;
}

static bool read_word(BinaryData *data, size_t *value) {
    const size_t word = data->format.word;
    uint8_t bytes[sizeof(uint64_t)];
    if (data->is_base64) {
        Base64Cursor cursor = cursor_of(data);
        if (base64_read(&cursor, bytes, word) < word)
            return fail(data, "is truncated or damaged in its header");
        data->begin = (size_t)(cursor.at - data->input->bytes);
        data->skipped = cursor.taken;
    } else {
        if (bytes_left(data) < word)
            return fail(data, "is truncated in its header");
        memcpy(bytes, data->input->bytes + data->begin, word);
        data->begin += word;
    }
    *value = load_bits(bytes, word, data->format.big_endian);
    return true;
}

static size_t size_of_block(const BinaryData *data, size_t block) {
    return size_min(data->block_size, data->size - block * data->block_size);
}

static bool read_block_sizes(BinaryData *data) {
    size_t last = 0;
    if (!read_word(data, &data->block_count) || !read_word(data, &data->block_size) ||
        !read_word(data, &last))
        return false;
    const size_t count = data->block_count;
    if (count > bytes_left(data) / data->format.word)
        return fail(data, truncated);
    if (last > data->block_size)
        return fail(data, "is damaged: its last block is larger than the others");
    if (count > 0 &&
        (__builtin_mul_overflow(count - 1, data->block_size, &data->size) ||
         __builtin_add_overflow(data->size, last > 0 ? last : data->block_size, &data->size) ||
         input_is_too_large(data->size)))
        return fail(data, "inflates past " INPUT_LIMIT_TEXT);
    if ((data->block_starts = memory_zeroed(count + 1, sizeof(size_t))) == NULL)
        return fail(data, out_of_memory);
    for (size_t i = 0, stored = 0; i < count; i++) {
        if (!read_word(data, &stored))
            return false;
        if (stored > bytes_left(data) || data->block_starts[i] + stored > bytes_left(data))
            return fail(data, truncated);
        if (size_of_block(data, i) / data->format.compressor->most_ratio > stored)
            return fail(data, "is damaged: a block is too short for the size that it declares");
        data->block_starts[i + 1] = data->block_starts[i] + stored;
    }
    return true;
}

static size_t count_inline_bytes(const BinaryData *data) {
    size_t digits = 0;
    for (size_t at = data->begin; at < data->end; at++)
        digits += data->input->bytes[at] > ' ' && data->input->bytes[at] != '=';
    return size_max(digits * 3 / 4, data->skipped) - data->skipped;
}

/* Writers miscount: OpenFOAM declares four times the size of a streamline's connectivity. So a
 * size that cannot be right gives way to the one needed, if that many bytes are there. */
static bool read_plain_size(BinaryData *data) {
    if (!read_word(data, &data->size))
        return false;
    const bool is_wrong =
        data->size > bytes_left(data) ||
        (data->size < data->needed && data->is_inline && data->needed <= count_inline_bytes(data));
    if (is_wrong && data->needed > bytes_left(data))
        return fail(data, truncated);
    data->size = is_wrong ? data->needed : data->size;
    return true;
}

bool binary_read_header(BinaryData *data) {
    if (data->format.compressor != NULL) {
        if (!read_block_sizes(data))
            return false;
    } else {
        if (!read_plain_size(data))
            return false;
        data->block_size = PLAIN_BLOCK;
        data->block_count = (data->size + PLAIN_BLOCK - 1) / PLAIN_BLOCK;
    }
    /* Base64 may be broken into lines, so its end is known only roughly. */
    const size_t stored = data->block_starts ? data->block_starts[data->block_count] : data->size;
    data->least_end = data->begin + (data->is_base64 ? stored / 3 * 4 : stored);
    data->end = size_min(
        data->end, data->begin + (data->is_base64 ? 2 * base64_length(stored) + 256 : stored));
    return true;
}

static size_t blocks_needed(const BinaryData *data, size_t size) {
    return size > 0 ? (size - 1) / data->block_size + 1 : 0;
}

size_t binary_room(const BinaryData *data, size_t size) {
    return size_min(blocks_needed(data, size) * data->block_size, data->size);
}

typedef enum { BLOCKS_SOUND, BLOCKS_BROKEN_TEXT, BLOCKS_DAMAGED, BLOCKS_NO_MEMORY } BlockOutcome;

typedef struct {
    const BinaryData *data;
    ValueSink sink;
    Buffer (*buffers)[2]; /* each worker's, for a block as it is stored and as it is inflated */
    BlockOutcome outcome;
} DecodeJob;

static const uint8_t *view_input(const Input *input, size_t at, size_t size,
                                 InputScratch *scratch) {
    return size <= INPUT_WINDOW ? input_window(input, at, size, scratch) : input->bytes + at;
}

static BlockOutcome fetch_stored(const BinaryData *data, size_t first, size_t size,
                                 InputScratch *scratch, Buffer *buffer, const uint8_t **stored) {
    if (!data->is_base64) {
        *stored = view_input(data->input, data->begin + first, size, scratch);
        return BLOCKS_SOUND;
    }
    const size_t group = (data->skipped + first) / 3, lead = (data->skipped + first) % 3;
    uint8_t *room = buffer_room(buffer, lead + size + 3);
    if (room == NULL)
        return BLOCKS_NO_MEMORY;
    *stored = room + lead;
    const uint8_t *text =
        view_input(data->input, data->begin + 4 * group, base64_length(lead + size), scratch);
    return base64_decode(text, lead + size, room) ? BLOCKS_SOUND : BLOCKS_BROKEN_TEXT;
}

static void convert(const BinaryData *data, ValueSink sink, const uint8_t *bytes, size_t first,
                    size_t count, Pool *pool) {
    const TypedBytes typed = {bytes, sink.type->kind, sink.type->width, data->format.big_endian,
                              NULL};
    if (sink.reals != NULL)
        typed_to_reals(&typed, 0, count, sink.reals + first, pool);
    else
        typed_to_indices(&typed, 0, count, sink.indices + first, pool);
}

/* A block is converted while it is in cache, so the array never exists whole in the file's type. */
static BlockOutcome decode_block(const DecodeJob *job, size_t block, Buffer buffers[2]) {
    const BinaryData *data = job->data;
    const size_t offset = block * data->block_size, size = size_of_block(data, block);
    const size_t first = data->block_starts ? data->block_starts[block] : offset;
    const size_t stored_size = data->block_starts ? data->block_starts[block + 1] - first : size;
    InputScratch scratch;
    const uint8_t *bytes = NULL;
    const BlockOutcome outcome =
        fetch_stored(data, first, stored_size, &scratch, &buffers[0], &bytes);
    if (outcome != BLOCKS_SOUND)
        return outcome;
    if (data->format.compressor != NULL) {
        uint8_t *out = job->sink.bytes ? job->sink.bytes + offset : buffer_room(&buffers[1], size);
        if (out == NULL || !data->format.compressor->inflate(bytes, stored_size, out, size))
            return out ? BLOCKS_DAMAGED : BLOCKS_NO_MEMORY;
        bytes = out;
    } else if (job->sink.bytes != NULL) {
        memcpy(job->sink.bytes + offset, bytes, size);
    }
    const size_t width = job->sink.type->width;
    if (job->sink.bytes == NULL)
        convert(data, job->sink, bytes, offset / width,
                size_min(size / width, job->sink.count - offset / width), NULL);
    return BLOCKS_SOUND;
}

static void decode_blocks(void *context, size_t begin, size_t end, int worker) {
    DecodeJob *job = context;
    for (size_t i = begin;
         i < end && __atomic_load_n(&job->outcome, __ATOMIC_RELAXED) == BLOCKS_SOUND; i++) {
        const BlockOutcome outcome = decode_block(job, i, job->buffers[worker]);
        if (outcome != BLOCKS_SOUND)
            __atomic_store_n(&job->outcome, outcome, __ATOMIC_RELAXED);
    }
}

/* Where blanks or padding break the text, a byte's place in it is unknown. It is then decoded from
 * its start, and taken for raw data. */
static bool decode_broken_text(BinaryData *data, ValueSink sink, Pool *pool) {
    const size_t size = data->block_starts ? data->block_starts[data->block_count] : data->size;
    const Input bytes = {.bytes = memory_array(size + INPUT_PADDING, 1), .size = size};
    Base64Cursor cursor = cursor_of(data);
    BinaryData raw = *data;
    raw.input = &bytes;
    raw.is_base64 = false;
    raw.begin = 0;
    raw.fault = bytes.bytes ? "is truncated, or holds something that is not base64" : out_of_memory;
    const bool ok = bytes.bytes != NULL && base64_read(&cursor, bytes.bytes, size) == size &&
                    binary_decode(&raw, sink, pool);
    free(bytes.bytes);
    return ok || fail(data, raw.fault);
}

/* For values that straddle the borders between blocks. */
static bool decode_through_bytes(BinaryData *data, ValueSink sink, Pool *pool) {
    const ValueSink whole = {
        sink.type, sink.count,
        .bytes = memory_array(binary_room(data, binary_size_of(sink.type, sink.count)), 1)};
    const bool ok = whole.bytes ? binary_decode(data, whole, pool) : fail(data, out_of_memory);
    if (ok)
        convert(data, sink, whole.bytes, 0, sink.count, pool);
    free(whole.bytes);
    return ok;
}

bool binary_decode(BinaryData *data, ValueSink sink, Pool *pool) {
    if (sink.bytes == NULL && (sink.type->width == 0 || data->block_size % sink.type->width != 0))
        return decode_through_bytes(data, sink, pool);
    DecodeJob job = {data, sink, memory_zeroed((size_t)pool_size(pool), sizeof *job.buffers),
                     BLOCKS_SOUND};
    if (job.buffers == NULL)
        return fail(data, out_of_memory);
    pool_for(pool, blocks_needed(data, binary_size_of(sink.type, sink.count)),
             1 + (1 << 18) / (data->block_size + 1), decode_blocks, &job);
    for (int i = 0; i < 2 * pool_size(pool); i++)
        buffer_free(&job.buffers[i / 2][i % 2]);
    free(job.buffers);
    if (job.outcome == BLOCKS_BROKEN_TEXT)
        return decode_broken_text(data, sink, pool);
    return job.outcome == BLOCKS_SOUND ||
           fail(data, job.outcome == BLOCKS_DAMAGED ? "is damaged: a block cannot be inflated"
                                                    : out_of_memory);
}
