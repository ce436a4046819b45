#include "cli/arguments.h"

#include "base/decode.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <getopt.h>
#include <limits.h>
#include <string.h>

enum { MOST_FRAMES = 100000000, FIRST_LONG_OPTION = 256, MOST_OPTIONS = 128 };

static bool parse_shard(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    return shard_parse(field, value, why);
}

static bool parse_pixel(const Option *option, const char *value, void *field, VtkshotError *why) {
    (void)option;
    double place[2];
    if (number_parse_list(value, ',', place, 2) != 2)
        return FAIL(why, "expected a column and a row, such as 412,377");
    for (int i = 0; i < 2; i++) {
        if (place[i] < 0 || place[i] > INT_MAX || place[i] != floor(place[i]))
            return FAIL(why, "expected whole numbers from 0");
        ((int *)field)[i] = (int)place[i];
    }
    return true;
}

static bool apply_option_line(Arguments *arguments, char *line, VtkshotError *why) {
    if (*line == 0 || *line == '#')
        return true;
    char *name = line + strspn(line, "-"), *end = name + strcspn(name, " \t=");
    const char *value = *end != 0 ? text_trim(end + 1) : NULL;
    *end = 0;
    if (strcmp(name, "fit") == 0)
        return option_apply(option_find(command_options, command_option_count, name), value,
                            arguments, why);
    return vtkshot_options_set(arguments->options, name, value, why);
}

static bool parse_options_file(const Option *option, const char *value, void *field,
                               VtkshotError *why) {
    (void)option;
    Arguments *arguments = field;
    char *text = decode_text_file(value, why), *rest = text;
    bool ok = text != NULL && (strings_add(&arguments->option_files, value) || FAIL_MEMORY(why));
    size_t number = 1;
    for (char *line; ok && (line = text_take_line(&rest)) != NULL; number++)
        ok = apply_option_line(arguments, text_trim(line), why) ||
             FAIL(why, "line %zu: %s", number, why->message);
    free(text);
    return ok;
}

#define AT(field) offsetof(Arguments, field)

const Option command_options[] = {
    {"output", "PATH",
     "a file, a folder ending in /, a pattern such as frame%04d.png, a movie (.mp4, .webm, .gif), "
     "or - for standard output; for diff, the map",
     option_text, AT(output), 0, 0},
    {"depth-output", "FILE.pfm", "also write each pixel's distance along the view axis",
     option_text, AT(depth_output), 0, 0},
    {"frames", "N", "the length of the orbit (default 120; the course's 1000)", option_whole,
     AT(frames), 1, MOST_FRAMES},
    {"frame", "K", "a frame of the orbit, from 0", option_whole, AT(frame), 0, MOST_FRAMES},
    {"select", "FRAMES", "only these: 0,250,500 or START:STOP[:STEP], STOP excluded", option_text,
     AT(select), 0, 0},
    {"fit", "auto|series|each",
     "one camera and colour range for all the files, or their own; auto is each for a folder of "
     "outputs",
     option_choice, AT(fit), 0, 0},
    {"fps", "RATE", "a movie's frames a second (default 30)", option_real, AT(fps), 0.01, 1000},
    {"shard", "I/N|auto", "draw only this share, I from 0; auto asks MPI or Slurm", parse_shard,
     AT(shard), 0, 0},
    {"resume", NULL, "skip the frames that are there already", option_on, AT(resume), 0, 0},
    {"options", "FILE", "read options from a file, one to a line, as scan writes them",
     parse_options_file, 0, 0, 0},
    {"pixel", "COL,ROW", "counted from the lower left, as diff prints it", parse_pixel, AT(pixel),
     0, 0},
    {"tolerance", "LEVELS", "ignore differences of up to this much in a channel (default 0)",
     option_whole, AT(tolerance), 0, 255},
    {"max-pixels", "N", "let this many pixels differ in an image (default 0)", option_whole,
     AT(max_pixels), 0, INT_MAX},
    {"report", "FILE.html", "write a page that shows the differences, worst first", option_text,
     AT(report), 0, 0},
    {"json", NULL, "print JSON", option_on, AT(json), 0, 0},
    {"quiet", NULL, "no progress or warnings", option_on, AT(quiet), 0, 0},
    {"help", NULL, "show this help", option_on, AT(help), 0, 0},
};

const size_t command_option_count = COUNT_OF(command_options);

static const Option *option_at(size_t index) {
    return index < command_option_count ? &command_options[index]
                                        : &settings_options[index - command_option_count];
}

char command_short_form(const Option *option) {
    if (option->name == NULL)
        return 0;
    const bool has_one = strcmp(option->name, "output") == 0 ||
                         strcmp(option->name, "quiet") == 0 || strcmp(option->name, "help") == 0;
    return (char)(has_one ? option->name[0] : 0);
}

static bool is_of_picture(const Option *option) {
    return settings_find(option->name) == option;
}

bool command_takes(const Command *command, const Option *option) {
    if (option->name == NULL)
        return false;
    const size_t length = strlen(option->name);
    for (const char *at = command->own_options; *at; at += strspn(at, " ")) {
        const size_t size = strcspn(at, " ");
        if (size == length && strncmp(at, option->name, length) == 0)
            return true;
        at += size;
    }
    return command->draws && is_of_picture(option);
}

/* The option for getopt's code, or NULL. */
static const Option *option_for(int code) {
    if (code >= FIRST_LONG_OPTION)
        return option_at((size_t)(code - FIRST_LONG_OPTION));
    for (size_t i = 0; i < COUNT_OF(command_options); i++)
        if (code != 0 && command_short_form(&command_options[i]) == code)
            return &command_options[i];
    return NULL;
}

static bool apply_code(Arguments *arguments, const Command *command, int code, const char *word,
                       VtkshotError *error) {
    const Option *option = option_for(code == ':' || code == '?' ? optopt : code);
    if (option == NULL && code == '?' && optopt != 0)
        return FAIL(error, "%s has no option -%c; see vtkshot %s --help", command->name, optopt,
                    command->name);
    if (option == NULL || !command_takes(command, option))
        return FAIL(error, "%s has no option %s%.100s; see vtkshot %s --help", command->name,
                    option ? "--" : "", option ? option->name : word, command->name);
    /* A value that is missing or unwanted gets the table's own message. */
    const char *value = code == '?' ? "" : (code == ':' || !option->argument ? NULL : optarg);
    return is_of_picture(option)
               ? vtkshot_options_set(arguments->options, option->name, value, error)
               : option_apply(option, value, arguments, error);
}

bool arguments_parse(Arguments *arguments, const Command *command, int count, char **words,
                     VtkshotError *error) {
    *arguments = (Arguments){.options = vtkshot_options_new(error),
                             .frame = -1,
                             .pixel = {-1, -1},
                             .fps = 30,
                             .shard = {0, 1}};
    if (arguments->options == NULL)
        return false;
    struct option table[MOST_OPTIONS + 1] = {{0}};
    for (size_t i = 0, used = 0;
         i < command_option_count + settings_option_count && used < MOST_OPTIONS; i++)
        if (option_at(i)->name != NULL)
            table[used++] = (struct option){
                option_at(i)->name, option_at(i)->argument ? required_argument : no_argument, NULL,
                FIRST_LONG_OPTION + (int)i};
    opterr = 0;
    for (int code; (code = getopt_long(count, words, ":o:qh", table, NULL)) != -1;)
        if (!apply_code(arguments, command, code, words[optind - 1], error))
            return false;
    arguments->operands = words + optind;
    arguments->operand_count = (size_t)(count - optind);
    if (arguments->help || (arguments->operand_count >= command->fewest_operands &&
                            arguments->operand_count <= command->most_operands))
        return true;
    return FAIL(error, "too %s files; usage: vtkshot %s %s [options]",
                arguments->operand_count < command->fewest_operands ? "few" : "many", command->name,
                command->operands);
}

void arguments_free(Arguments *arguments) {
    vtkshot_options_free(arguments->options);
    strings_free(&arguments->option_files);
}

void arguments_write_options(const Arguments *arguments, Buffer *text) {
    for (size_t i = 0; i < arguments->options->count; i++) {
        const GivenOption *given = &arguments->options->given[i];
        if (strcmp(given->option->name, "threads") == 0)
            continue;
        buffer_printf(text, "--%s%s", given->option->name, given->value ? " " : "");
        text_append_printable(text, given->value ? given->value : "");
        buffer_printf(text, "\n");
    }
}
