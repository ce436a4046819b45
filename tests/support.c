/* The tests' surroundings: their folder, their memory and the shell. */
#include "tests/support.h"

#include "base/input.h"
#include "base/number.h"
#include "base/output.h"

#include <ftw.h>
#include <limits.h>
#include <sys/wait.h>
#include <unistd.h>

static char root[PATH_MAX], folder[PATH_MAX];
static char *shared;
static uint64_t random_state;

static struct Kept {
    void *object;
    void (*release)(void *object);
} * kept;
static size_t kept_count, kept_capacity;

void test_fail(const char *file, int line, const char *format, ...) {
    char message[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    print_error("%s:%d: %s\n", file, line, message);
    _fail(file, line);
    abort();
}

void check_near(double value, double expected, double tolerance, const char *file, int line) {
    if (!(fabs(value - expected) <= tolerance))
        test_fail(file, line, "%.17g is not within %g of %.17g", value, tolerance, expected);
}

void check_holds(const char *text, const char *part, const char *file, int line) {
    if (text == NULL || strstr(text, part) == NULL)
        test_fail(file, line, "'%s' is not in '%s'", part, text ? text : "(nothing)");
}

void *keep_with(void *object, void (*release)(void *object)) {
    REQUIRE(object != NULL && memory_reserve(&kept, &kept_capacity, kept_count + 1, sizeof *kept),
            "out of memory");
    kept[kept_count++] = (struct Kept){object, release};
    return object;
}

void *keep(void *block) {
    return keep_with(block, free);
}

static void find_places(void) {
    static char shared_path[PATH_MAX];
    const char *data = getenv("VTKSHOT_TEST_DATA"), *build = getenv("VTKSHOT_BUILD");
    REQUIRE(getcwd(root, sizeof root) != NULL, "no current folder");
    if (data != NULL && *data != 0)
        REQUIRE((shared = realpath(data, shared_path)) != NULL, "VTKSHOT_TEST_DATA does not exist");
    setenv("PATH", text_of("%s:%s", build ? build : text_of("%s/build", root), getenv("PATH")), 1);
}

int test_setup(void **state) {
    (void)state;
    static char outer_simd[16]; /* a whole run may be made with one instruction set */
    if (*root == 0) {
        find_places();
        snprintf(outer_simd, sizeof outer_simd, "%s",
                 getenv("VTKSHOT_SIMD") ? getenv("VTKSHOT_SIMD") : "");
    }
    snprintf(folder, sizeof folder, "%s/vtkshot-test-XXXXXX",
             getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    random_state = 441;
    if (*outer_simd != 0)
        setenv("VTKSHOT_SIMD", outer_simd, 1);
    else
        unsetenv("VTKSHOT_SIMD");
    return mkdtemp(folder) == NULL || chdir(folder) != 0 ||
           symlink(text_of("%s/data", root), "data") != 0 ||
           (shared != NULL && symlink(shared, "shared") != 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

int test_teardown(void **state) {
    (void)state;
    for (; kept_count > 0; kept_count--)
        kept[kept_count - 1].release(kept[kept_count - 1].object);
    return chdir(root) != 0 || nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS) != 0;
}

void skip_without_shared_data(void) {
    if (shared == NULL)
        skip();
}

bool use_simd(Simd simd) {
    setenv("VTKSHOT_SIMD", cpu_simd_name(simd), 1);
    return cpu_simd() == simd;
}

PRINTF_LIKE(1, 0) static char *format_text(const char *format, va_list arguments) {
    char *text = NULL;
    return keep(vasprintf(&text, format, arguments) >= 0 ? text : NULL);
}

char *text_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = format_text(format, arguments);
    va_end(arguments);
    return text;
}

char *replaced(const char *text, const char *old, const char *new_text) {
    Buffer result = {0};
    assert_holds(text, old);
    for (const char *found; (found = strstr(text, old)) != NULL; text = found + strlen(old))
        buffer_printf(&result, "%.*s%s", (int)(found - text), text, new_text);
    buffer_printf(&result, "%s", text);
    return keep(buffer_take(&result));
}

void write_file(const char *path, const void *bytes, size_t size) {
    VtkshotError error;
    REQUIRE(output_save(path, bytes, size, &error), "%s", error.message);
}

void write_text(const char *path, const char *text) {
    write_file(path, text, strlen(text));
}

char *read_file(const char *path, size_t *size) {
    Input input;
    VtkshotError error;
    REQUIRE(input_open(&input, path, &error), "%s", error.message);
    char *bytes = memcpy(keep(malloc(input.size + 1)), input.bytes, input.size + 1);
    if (size != NULL)
        *size = input.size;
    input_close(&input);
    return bytes;
}

double random_unit(void) {
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (double)(random_state >> 11) * 0x1p-53;
}

double random_between(double low, double high) {
    return low + (high - low) * random_unit();
}

int random_below(int limit) {
    return (int)(random_unit() * limit);
}

static Outcome run_shell(const char *command) {
    /* NOLINTNEXTLINE(cert-env33-c): the tests' own command lines */
    int status = system(text_of("exec >.out 2>.err </dev/null\n%s", command));
    const Outcome outcome = {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                             read_file(".out", NULL), read_file(".err", NULL)};
    REQUIRE(!strstr(outcome.err, "Sanitizer") && !strstr(outcome.err, "runtime error"), "%s\n%s",
            command, outcome.err);
    return outcome;
}

Outcome shell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = format_text(format, arguments);
    va_end(arguments);
    return run_shell(command);
}

const char *must(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *command = format_text(format, arguments);
    va_end(arguments);
    const Outcome outcome = run_shell(command);
    REQUIRE(outcome.status == 0, "%s\nstatus %d\n%s%s", command, outcome.status, outcome.out,
            outcome.err);
    return outcome.out;
}

void assert_refused(const char *command, const char *cause) {
    const Outcome outcome = run_shell(command);
    const char *end = strchr(outcome.err, '\n');
    REQUIRE(outcome.status == 2 && *outcome.out == 0 && end != NULL && end[1] == 0 &&
                strstr(outcome.err, cause),
            "%s\nexpected '%s', got status %d and\n%s%s", command, cause, outcome.status,
            outcome.out, outcome.err);
}

double json_number(const char *json, const char *key) {
    const char *found = strstr(json, text_of("\"%s\":", key));
    double value = 0;
    REQUIRE(found != NULL, "no %s in %s", key, json);
    found += strlen(key) + 3;
    REQUIRE(number_parse(found + strspn(found, " [\n"), 0, &value), "%s is no number in %s", key,
            json);
    return value;
}
