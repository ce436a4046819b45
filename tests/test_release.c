/* Holds the program to what its releases did. tests/release/record.sh records that. */
#include "base/path.h"
#include "base/text.h"
#include "tests/support.h"
#include "tests/xml_samples.h"

#include <zlib.h>

#define RECORDS "data/../tests/release/"

static uLong add_bytes(uLong sum, const void *bytes, size_t size) {
    return crc32(sum, bytes, (uInt)size);
}

/* A PNG counts by its pixels, since its bytes depend on the compression library. */
static uLong add_output(uLong sum, const char *path) {
    size_t size = 0;
    sum = add_bytes(sum, path, strlen(path));
    if (!text_ends_with(path, ".png")) {
        const char *bytes = read_file(path, &size);
        return add_bytes(sum, bytes, size);
    }
    const VtkshotImage *image = image_at(path);
    sum = add_bytes(sum, (const int[]){image->width, image->channels}, 2 * sizeof(int));
    return add_bytes(sum, image->pixels, image_stride(image) * (size_t)image->height);
}

/* The command's exit status, and a checksum of all that it wrote to out/. */
static const char *result_of(const char *command) {
    const int status = shell("rm -rf out; mkdir out; %s", command).status;
    Strings names = {0};
    uLong sum = 0;
    assert_true(path_list_folder(&names, "out", NULL));
    for (size_t i = 0; i < names.count; i++)
        sum = add_output(sum, text_of("out/%s", names.items[i]));
    strings_free(&names);
    return text_of("%d:%08lx", status, sum);
}

/* Each line of a list is a result and the command that gave it. */
static void check_pictures(const char *release, const char *list, bool of_shared_data) {
    const char *recording = getenv("VTKSHOT_RECORD"), *path = text_of(RECORDS "%s", list);
    Buffer recorded = {0}, changed = {0};
    size_t count = 0;
    if (recording != NULL && strcmp(recording, release) != 0)
        skip();
    if (of_shared_data)
        skip_without_shared_data();
    must("ln -s " RECORDS " release; ln -s release/inputs inputs; ln -s release/1.1/inputs in");
    for (char *rest = read_file(path, NULL), *line; (line = text_take_line(&rest)) != NULL;) {
        char *command = strchr(line, ' ');
        *command++ = 0;
        const bool wanted = (strstr(command, "shared/") != NULL) == of_shared_data;
        const char *result = wanted ? result_of(command) : line;
        buffer_printf(&recorded, "%s %s\n", result, command);
        if (strcmp(result, line) != 0)
            buffer_printf(&changed, "%s\n", command);
        count += wanted;
    }
    const char *lines = keep(buffer_take(&recorded)), *failures = keep(buffer_take(&changed));
    if (recording != NULL)
        write_text(path, lines);
    REQUIRE(recording != NULL || *failures == 0, "these differ from %s:\n%s", release, failures);
    assert_true(count > 60);
}

TEST(our_own_files_give_the_pixels_of_1_0) {
    check_pictures("1.0", "pictures.txt", false);
}

TEST(real_files_give_the_pixels_of_1_0) {
    check_pictures("1.0", "pictures.txt", true);
}

TEST(our_own_files_give_the_pixels_of_1_1) {
    check_pictures("1.1", "1.1/pictures.txt", false);
}

TEST(real_files_give_the_pixels_of_1_1) {
    check_pictures("1.1", "1.1/pictures.txt", true);
}

TEST(our_own_xml_files_give_the_pixels_of_1_1) {
    skip_without_xml();
    check_pictures("1.1", "1.1/xml.txt", false);
}

TEST(real_xml_files_give_the_pixels_of_1_1) {
    skip_without_xml();
    check_pictures("1.1", "1.1/xml.txt", true);
}

TEST(no_symbol_option_or_json_key_is_lost) {
    assert_string_equal(must("set -e; records=" RECORDS "; $records/names.sh > today\n"
                             "for names in $records/names.txt $records/1.1/names.txt; do\n"
                             "test -s $names; LC_ALL=C comm -23 $names today; done"),
                        "");
}

static size_t count_starting(char *const *names, size_t count, const char *name, size_t length) {
    size_t fitting = 0;
    for (size_t i = 0; i < count; i++)
        fitting += strncmp(names[i], name, length) == 0;
    return fitting;
}

/* An empty value is refused by every option, in a message that spells its name out. */
static void check_shortened_options(const char *list) {
    char *names[200];
    size_t count = 0;
    char *rest =
        text_of("%s", must("awk '$1 == \"option\" { print $3 }' " RECORDS "%s | sort -u", list));
    while (count < COUNT_OF(names) && (names[count] = text_take_line(&rest)) != NULL)
        count++;
    assert_true(count > 60);
    for (size_t i = 0; i < count; i++) {
        for (size_t length = 1; length < strlen(names[i]); length++) {
            if (count_starting(names, count, names[i], length) > 1)
                continue;
            const char *said = shell("vtkshot diff --%.*s=", (int)length, names[i]).err;
            const char *found = strstr(said, text_of("--%s", names[i]));
            REQUIRE(found != NULL && strchr(" ;", found[2 + strlen(names[i])]) != NULL,
                    "--%.*s is no longer --%s: %s", (int)length, names[i], names[i], said);
        }
    }
}

TEST(options_shortened_for_1_0_keep_their_meaning) {
    check_shortened_options("names.txt");
}

TEST(options_shortened_for_1_1_keep_their_meaning) {
    check_shortened_options("1.1/names.txt");
}

RUN_TESTS(CASE(our_own_files_give_the_pixels_of_1_0), CASE(real_files_give_the_pixels_of_1_0),
          CASE(our_own_files_give_the_pixels_of_1_1), CASE(real_files_give_the_pixels_of_1_1),
          CASE(our_own_xml_files_give_the_pixels_of_1_1),
          CASE(real_xml_files_give_the_pixels_of_1_1), CASE(no_symbol_option_or_json_key_is_lost),
          CASE(options_shortened_for_1_0_keep_their_meaning),
          CASE(options_shortened_for_1_1_keep_their_meaning))
