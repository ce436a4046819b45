#include "data/sample.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/output.h"

#include <stdio.h>
#include <string.h>

void sample_fail(const char *message) {
    fprintf(stderr, "generate: %s\n", message);
    exit(2);
}

void numbers_add(Numbers *numbers, double value) {
    if (!memory_reserve(&numbers->items, &numbers->capacity, numbers->count + 1, sizeof value))
        sample_fail("out of memory");
    numbers->items[numbers->count++] = value;
}

void numbers_add_vector(Numbers *numbers, Vec3 value) {
    for (int axis = 0; axis < 3; axis++)
        numbers_add(numbers, vec3_axis(value, axis));
}

size_t sample_add_point(Sample *sample, Vec3 point) {
    numbers_add_vector(&sample->points, point);
    return sample->point_count++;
}

void sample_add_cell(Sample *sample, const size_t *ids, size_t size) {
    numbers_add(&sample->cells, (double)size);
    for (size_t i = 0; i < size; i++)
        numbers_add(&sample->cells, (double)ids[i]);
    sample->cell_count++;
}

/* As float or int. Frees the numbers. */
static void write_numbers(Buffer *file, Numbers *numbers, bool whole, bool binary) {
    for (size_t i = 0; i < numbers->count; i++) {
        const double value = fabs(numbers->items[i]) < 1e-9 ? 0 : numbers->items[i];
        const union {
            float real;
            uint32_t bits;
        } single = {(float)value};
        const uint32_t big_endian = __builtin_bswap32(whole ? (uint32_t)value : single.bits);
        if (binary)
            buffer_append(file, &big_endian, sizeof big_endian);
        else
            buffer_printf(file, "%s%s", i == 0 ? "" : (i % 12 ? " " : "\n"),
                          number_format(value, whole ? 10 : 5).text);
    }
    buffer_printf(file, "\n");
    free(numbers->items);
    *numbers = (Numbers){0};
}

static void write_arrays(Buffer *file, const char *keyword, size_t tuples, SampleArray *arrays,
                         size_t count, bool binary) {
    if (arrays[0].header != NULL)
        buffer_printf(file, "%s %zu\n", keyword, tuples);
    for (size_t i = 0; i < count && arrays[i].header != NULL; i++) {
        buffer_printf(file, "%s\n%s", arrays[i].header,
                      strncmp(arrays[i].header, "SCALARS", 7) == 0 ? "LOOKUP_TABLE default\n" : "");
        write_numbers(file, &arrays[i].values, false, binary);
    }
}

void sample_write(Sample *sample, const char *path, const char *title, bool binary) {
    enum { HEXAHEDRON = 12 };
    const bool solid = sample->section != NULL && strcmp(sample->section, "CELLS") == 0;
    Buffer file = {0};
    buffer_printf(&file, "# vtk DataFile Version 3.0\n%s\n%s\n", title,
                  binary ? "BINARY" : "ASCII");
    if (sample->grid != NULL) {
        buffer_printf(&file, "DATASET STRUCTURED_POINTS\n%s\n", sample->grid);
    } else {
        buffer_printf(&file, "DATASET %s\nPOINTS %zu float\n",
                      solid ? "UNSTRUCTURED_GRID" : "POLYDATA", sample->point_count);
        write_numbers(&file, &sample->points, false, binary);
    }
    if (sample->section != NULL) {
        buffer_printf(&file, "%s %zu %zu\n", sample->section, sample->cell_count,
                      sample->cells.count);
        write_numbers(&file, &sample->cells, true, binary);
    }
    if (solid) {
        buffer_printf(&file, "CELL_TYPES %zu\n", sample->cell_count);
        for (size_t i = 0; i < sample->cell_count; i++)
            numbers_add(&sample->cells, HEXAHEDRON);
        write_numbers(&file, &sample->cells, true, binary);
    }
    write_arrays(&file, "POINT_DATA", sample->point_count, sample->point_arrays, MOST_SAMPLE_ARRAYS,
                 binary);
    write_arrays(&file, "CELL_DATA", sample->cell_count, &sample->cell_array, 1, binary);
    VtkshotError error = {"out of memory"};
    if (file.failed || !output_save(path, file.bytes, file.size, &error))
        sample_fail(error.message);
    buffer_free(&file);
}

double sample_noise(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (double)(*state >> 11) * 0x1p-53;
}
