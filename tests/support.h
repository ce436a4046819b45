/* What the tests share. A helper that cannot do its job fails the test. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "api/public_mesh.h"
#include "base/buffer.h"
#include "base/cpu.h"
#include "base/memory.h"
#include "filter/surface.h"
#include "image/image.h"
#include "mesh/join.h"
#include "tests/from_memory.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* cmocka's own assertions leave by longjmp without saying so, which misleads static analysis. */
_Noreturn void test_fail(const char *file, int line, const char *format, ...) PRINTF_LIKE(3, 4);
#define REQUIRE(condition, ...) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, __VA_ARGS__))
#define assert_near(value, expected, tolerance)                                                    \
    check_near(value, expected, tolerance, __FILE__, __LINE__)
#define assert_holds(text, part) check_holds(text, part, __FILE__, __LINE__)
void check_near(double value, double expected, double tolerance, const char *file, int line);
void check_holds(const char *text, const char *part, const char *file, int line);

#define TEST(name) static void name(void **state __attribute__((unused)))

/* Each test runs in a new folder, in which data/ leads to the samples, shared/ to
 * VTKSHOT_TEST_DATA, and the programs are on the PATH. What the helpers return is freed after it.
 */
int test_setup(void **state);
int test_teardown(void **state);
#define CASE(name) cmocka_unit_test_setup_teardown(name, test_setup, test_teardown)
#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL) != 0;                                     \
    }

void skip_without_shared_data(void);

/* Makes the library use this set. False if the CPU lacks it. */
bool use_simd(Simd simd);

void *keep(void *block);
void *keep_with(void *object, void (*release)(void *object));
char *text_of(const char *format, ...) PRINTF_LIKE(1, 2);
char *replaced(const char *text, const char *old, const char *new_text);
void write_file(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);
char *read_file(const char *path, size_t *size);

/* From 0 to 1, and the same sequence in every test. */
double random_unit(void);
double random_between(double low, double high);
int random_below(int limit);

typedef struct {
    int status; /* 128 plus the signal if it was killed */
    const char *out, *err;
} Outcome;

/* Through sh. `must` requires status 0 and gives the standard output. */
Outcome shell(const char *format, ...) PRINTF_LIKE(1, 2);
const char *must(const char *format, ...) PRINTF_LIKE(1, 2);

/* Status 2, nothing on standard output, and one line of error that holds `cause`. */
void assert_refused(const char *command, const char *cause);

/* The number after the first "key": in JSON text. */
double json_number(const char *json, const char *key);

#define POLYDATA "# vtk DataFile Version 3.0\ntest\nASCII\nDATASET POLYDATA\n"
#define UNSTRUCTURED "# vtk DataFile Version 3.0\ntest\nASCII\nDATASET UNSTRUCTURED_GRID\n"
#define DATASET(kind) "# vtk DataFile Version 3.0\ntest\nASCII\nDATASET " kind "\n"
#define BINARY(kind) "# vtk DataFile Version 3.0\ntest\nBINARY\nDATASET " kind "\n"

/* A square from -1 to 1 in the plane z = 0, counter-clockwise from +z. */
#define SQUARE POLYDATA "POINTS 4 double\n-1 -1 0 1 -1 0 1 1 0 -1 1 0\nPOLYGONS 1 5\n4 0 1 2 3\n"

const VtkshotMesh *mesh_of_bytes(const void *bytes, size_t size);
const VtkshotMesh *mesh_of(const char *text);
const VtkshotMesh *mesh_of_binary(const char *text); /* as sample_binary spells it */
const VtkshotMesh *mesh_at(const char *path);
const VtkshotMesh *mesh_of_triangles(const VtkshotTriangle *triangles, size_t count);

/* All the values of an array. */
const double *values_of(const VtkshotMesh *mesh, Association association, const char *name);

/* The message with which reading "test.vtk" fails. */
const char *error_of_bytes(const void *bytes, size_t size);
const char *error_of(const char *text);

/* Options are written as "size=8x8 edges". */
const VtkshotOptions *options_of(const char *words);
const VtkshotImage *render(const VtkshotMesh *mesh, const char *words);
const VtkshotImage *render_frame(const VtkshotMesh *mesh, const char *words, int frame, int frames);
const char *render_error(const VtkshotMesh *mesh, const char *words);
const VtkshotImage *image_at(const char *path);
VtkshotImage *blank_image(int width, int height, int channels);

/* Places count from the lower left. A colour is 0xRRGGBB. */
Color pixel_at(const VtkshotImage *image, int column, int row);
uint32_t hex_at(const VtkshotImage *image, int column, int row);
size_t count_differences(const VtkshotImage *a, const VtkshotImage *b, int tolerance);
size_t count_color(const VtkshotImage *image, uint32_t hex);

/* Of the pixels that are not this colour. */
typedef struct {
    int left, bottom, right, top; /* all included */
    size_t count;
} Extent;

Extent extent_of(const VtkshotImage *image, uint32_t background);
void assert_extent(Extent extent, int left, int bottom, int right, int top);

#endif
