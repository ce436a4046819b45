/* STL, in which each triangle has its own corners. Equal ones become one point. */
#include "base/number.h"
#include "base/text.h"
#include "reader/attach.h"
#include "reader/finish.h"

#include "reader/surface/corners.h"
#include "reader/surface/words.h"

/* 80 free bytes and a count; then for each triangle a normal, three corners and a spare word. */
enum { HEADER_SIZE = 84, RECORD_SIZE = 50, FIRST_CORNER = 12 };

static size_t stated_count(const Input *input) {
    return input->size >= HEADER_SIZE ? load_bits(input->bytes + HEADER_SIZE - 4, 4, false) : 0;
}

static bool has_binary_size(const Input *input) {
    return input->size == HEADER_SIZE + RECORD_SIZE * stated_count(input);
}

static bool read_facet(WordReader *words, Buffer *corners) {
    size_t count = 0;
    float polygon[3][3];
    while (words_next(words) && !words_is(words, "endfacet")) {
        if (words_is(words, "facet") || words_is(words, "endsolid"))
            break;
        if (!words_is(words, "vertex"))
            continue;
        for (int axis = 0; axis < 3; axis++) {
            double value = 0;
            words_next(words);
            if (!words_number(words, NUMBER_SINGLE, &value))
                return words_fail(words, "a vertex's three coordinates");
            polygon[size_min(count, 2)][axis] = (float)value;
        }
        if (++count < 3)
            continue;
        buffer_append(corners, polygon, sizeof polygon); /* a few writers have larger facets */
        memcpy(polygon[1], polygon[2], sizeof polygon[1]);
    }
    return (words_is(words, "endfacet") && count >= 3) ||
           words_fail(words, count < 3 ? "a vertex" : "endfacet");
}

static bool read_text(const ReadJob *job, Buffer *corners) {
    WordReader words = words_of(job->input, job->error);
    bool is_open = false;
    while (words_next(&words)) {
        if (words_is(&words, "facet")) {
            if (!read_facet(&words, corners))
                return false;
        } else if (text_starts_with(words.word, "solid") || text_starts_with(words.word, "end")) {
            is_open = text_lower(*words.word) == 's';
            /* A name may have blanks in it, and a whole solid may stand on one line. */
            for (WordReader next = words;
                 words_next_on_line(&next) && !text_starts_with(next.word, "facet normal");)
                words = next;
        } else if (words_is(&words, "color")) {
            words_skip_line(&words);
        } else {
            return words_fail(&words, "solid, facet or endsolid");
        }
    }
    return (!corners->failed &&
            (!is_open ||
             dataset_warn(job->dataset,
                          "line %zu: there is no endsolid, so the file may be truncated",
                          words_line(&words)))) ||
           FAIL_MEMORY(job->error);
}

/* Some writers leave the count at zero, or add bytes at the end. */
static bool count_records(const ReadJob *job, size_t *count) {
    const size_t size = job->input->size, stated = stated_count(job->input);
    if (size < HEADER_SIZE)
        return FAIL(job->error, "byte %zu: the file %s", size,
                    size > 0 ? "is truncated in its header" : "is empty");
    const size_t present = (size - HEADER_SIZE) / RECORD_SIZE;
    if (stated > present)
        return FAIL(job->error, "byte %zu: the file is truncated: it has %zu of its %zu triangles",
                    size, present, stated);
    *count = (size - HEADER_SIZE) % RECORD_SIZE == 0 && stated == 0 ? present : stated;
    return stated == present ||
           dataset_warn(job->dataset,
                        "its header counts %zu triangles and it has room for %zu; using %zu",
                        stated, present, *count) ||
           FAIL_MEMORY(job->error);
}

/* Text has no zero bytes, and a binary file has one in its count unless that is over 16 million. */
static bool is_text(const Input *input) {
    return !has_binary_size(input) && input->size > 0 &&
           memchr(input->bytes, 0, size_min(input->size, HEADER_SIZE)) == NULL;
}

static bool read_file(const ReadJob *job) {
    const Input *input = job->input;
    Buffer corners = {0};
    CornerRecords records = {
        .input = input, .offset = HEADER_SIZE + FIRST_CORNER, .stride = RECORD_SIZE};
    Mesh *mesh = mesh_new(&job->dataset->meshes, MESH_POLYDATA);
    job->dataset->encoding = is_text(input) ? "ASCII" : "BINARY";
    bool ok = (mesh != NULL || FAIL_MEMORY(job->error)) &&
              (is_text(input) ? read_text(job, &corners) : count_records(job, &records.count));
    if (is_text(input))
        records = (CornerRecords){.bytes = corners.bytes,
                                  .stride = 9 * sizeof(float),
                                  .count = corners.size / (9 * sizeof(float))};
    DraftCells triangles = {0};
    ok = ok &&
         (records.count <= MOST_ITEMS / 3 ||
          FAIL(job->error, "there are more triangles than the limit of %u", MOST_ITEMS / 3)) &&
         (corners_merge(&records, mesh, &triangles, job->pool) || FAIL_MEMORY(job->error)) &&
         attach_cells(job, mesh, triangles, "the triangles") && input_check(input, job->error) &&
         reader_finish(job->dataset, mesh, NULL, job->pool, job->error);
    buffer_free(&corners);
    return ok;
}

static Telling tell(const Opening *opening) {
    if (opening->input != NULL && stated_count(opening->input) > 0 &&
        has_binary_size(opening->input))
        return TELLS_YES;
    return text_starts_with(opening->text, "solid") && text_contains(opening->text, "facet normal")
               ? TELLS_YES
               : opening_tell_by_name(opening, &format_stl);
}

const Format format_stl = {
    .endings = ".stl .stlb", .tell = tell, .folder_rank = 4, .read = read_file};
