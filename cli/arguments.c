#include "cli/arguments.h"

#include "base/decode.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

#include <limits.h>
#include <string.h>

enum { MOST_FRAMES = 100000000 };

static bool parse_shard(const OptionValue *given, void *field) {
    return shard_parse(field, given->text, given->why);
}

static bool parse_pixel(const OptionValue *given, void *field) {
    double place[2];
    if (number_parse_list(given->text, ',', place, 2) != 2)
        return FAIL(given->why, "expected a column and a row, such as 412,377");
    for (int i = 0; i < 2; i++) {
        if (place[i] < 0 || place[i] > INT_MAX || place[i] != floor(place[i]))
            return FAIL(given->why, "expected whole numbers from 0");
        ((int *)field)[i] = (int)place[i];
    }
    return true;
}

/* In a value, \xNN stands for a byte, and a value may be empty. Versions 1 and 2 of the file have
 * that only in the options that came after 1.0. This line, which is written where it matters, gives
 * it to all. */
static const char escapes_everywhere[] = "# vtkshot options, version 3";

static const char *unescape(const Option *option, char *value) {
    if (value == NULL)
        return option->argument != NULL ? "" : NULL;
    char *out = value;
    for (const char *at = value; *at; at++) {
        const int high = at[0] == '\\' && at[1] == 'x' ? text_hex_digit(at[2]) : -1,
                  low = high >= 0 ? text_hex_digit(at[3]) : -1;
        const bool is_byte = low >= 0 && high + low > 0;
        *out++ = (char)(is_byte ? 16 * high + low : *at);
        at += is_byte ? 3 : 0;
    }
    *out = 0;
    return value;
}

/* Says whether anything was escaped. */
static bool append_escaped(Buffer *text, const char *value) {
    const size_t before = text->size;
    Buffer marked = {0};
    for (const char *at = value; *at; at++) {
        if ((*at == ' ' && (at == value || at[1] == 0)) || (at[0] == '\\' && at[1] == 'x'))
            buffer_printf(&marked, "\\x%02X", (unsigned)*at);
        else
            buffer_append(&marked, at, 1);
    }
    text_append_printable(text, buffer_text(&marked) ? buffer_text(&marked) : "");
    text->failed |= marked.failed;
    buffer_free(&marked);
    return text->size - before != strlen(value);
}

static bool apply_own(Arguments *arguments, const Option *option, const char *value,
                      VtkshotError *error) {
    return option_apply(option, value, (char *)arguments + option->offset, NULL, error);
}

static bool apply_option_line(Arguments *arguments, char *line, bool *all_escape,
                              VtkshotError *why) {
    *all_escape |= strcmp(line, escapes_everywhere) == 0;
    if (*line == 0 || *line == '#')
        return true;
    char *name = line + strspn(line, "-"), *end = name + strcspn(name, " \t=");
    char *value = *end != 0 ? text_trim(end + 1) : NULL;
    *end = 0;
    if (strcmp(name, "fit") == 0 || strcmp(name, "join") == 0)
        return apply_own(arguments, option_find(command_options, command_option_count, name), value,
                         why);
    const Option *option = options_find(name);
    if (option == NULL)
        return FAIL(why, "there is no option --%.100s", name);
    return request_set(&arguments->request, option,
                       *all_escape || option->since > 0 ? unescape(option, value) : value, why);
}

static bool parse_options_file(const OptionValue *given, void *field) {
    Arguments *arguments = field;
    char *text = decode_text_file(given->text, given->why), *rest = text;
    bool ok = text != NULL &&
              (strings_add(&arguments->option_files, given->text) || FAIL_MEMORY(given->why));
    size_t number = 1;
    bool all_escape = false;
    for (char *line; ok && (line = text_take_line(&rest)) != NULL; number++)
        ok = apply_option_line(arguments, text_trim(line), &all_escape, given->why) ||
             FAIL_WRAP(given->why, given->why, "line %zu", number);
    free(text);
    return ok;
}

/* The options of a run are never printed. */
static const OptionType shard_type = {.parse = parse_shard}, pixel_type = {.parse = parse_pixel},
                        options_file_type = {.parse = parse_options_file};

#define AT(field) .offset = offsetof(Arguments, field)

const Option command_options[] = {
    {"output", "PATH",
     "a file, a folder ending in /, a pattern such as frame%04d.png, a movie (.mp4, .webm, .gif), "
     "a .csv for a plot's numbers, or - for standard output; for diff, the map",
     &option_text, AT(output)},
    {"depth-output", "FILE.pfm", "also write each pixel's distance along the view axis",
     &option_text, AT(depth_output)},
    {"frames", "N", "the length of an orbit or an animation (default 120; the course's 1000)",
     &option_whole, AT(frames), .least = 1, .most = MOST_FRAMES},
    {"frame", "K", "a frame of the orbit, from 0", &option_whole, AT(frame), .least = 0,
     .most = MOST_FRAMES},
    {"select", "FRAMES", "only these: 0,250,500 or START:STOP[:STEP], STOP excluded", &option_text,
     AT(select)},
    {"fit", "auto|series|each",
     "one camera and colour range for all the files, or their own; auto is each for a folder of "
     "outputs",
     &option_keyword, AT(fit)},
    {"pace", "steps|time", "a frame for each step (default), or frames that are even in time",
     &option_keyword, AT(pace), .since = 2},
    {"fps", "RATE", "a movie's frames a second (default 30)", &option_real, AT(fps), .least = 0.01,
     .most = 1000},
    {"shard", "I/N|auto", "draw only this share, I from 0; auto asks MPI or Slurm", &shard_type,
     AT(shard)},
    {"join", NULL, "the inputs are the parts of one picture, such as one file for each MPI rank",
     &option_on, AT(join), .since = 1},
    {"resume", NULL, "skip the frames that are there already", &option_on, AT(resume)},
    {"options", "FILE", "read options from a file, one to a line, as scan writes them",
     &options_file_type, .offset = 0},
    {"pixel", "COL,ROW", "counted from the lower left, as diff prints it", &pixel_type, AT(pixel)},
    {"tolerance", "LEVELS", "ignore differences of up to this much in a channel (default 0)",
     &option_whole, AT(tolerance), .least = 0, .most = 255},
    {"max-pixels", "N", "let this many pixels differ in an image (default 0)", &option_whole,
     AT(max_pixels), .least = 0, .most = INT_MAX},
    {"report", "FILE.html", "write a page that shows the differences, worst first", &option_text,
     AT(report)},
    {"json", NULL, "print JSON", &option_on, AT(json)},
    {"quiet", NULL, "no progress or warnings", &option_on, AT(quiet)},
    {"help", NULL, "show this help", &option_on, AT(help)},
};

const size_t command_option_count = COUNT_OF(command_options);

static const Option *option_at(size_t index) {
    return index < command_option_count ? &command_options[index]
                                        : options_at(index - command_option_count);
}

char command_short_form(const Option *option) {
    if (option->name == NULL)
        return 0;
    const bool has_one = strcmp(option->name, "output") == 0 ||
                         strcmp(option->name, "quiet") == 0 || strcmp(option->name, "help") == 0;
    return (char)(has_one ? option->name[0] : 0);
}

static bool is_of_picture(const Option *option) {
    return options_find(option->name) == option;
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

/* The option that the first `length` letters stand for, or NULL. A name may be shortened. Where
 * it then fits several, the oldest wins, so that a new option never breaks a working command. */
static const Option *find_long(const char *name, size_t length) {
    const Option *oldest = NULL;
    bool ambiguous = false;
    for (size_t i = 0; i < command_option_count + options_count(); i++) {
        const Option *option = option_at(i);
        if (option->name == NULL || strncmp(option->name, name, length) != 0)
            continue;
        if (option->name[length] == 0)
            return option;
        if (oldest == NULL || option->since < oldest->since) {
            oldest = option;
            ambiguous = false;
        } else if (option->since == oldest->since) {
            ambiguous = true;
        }
    }
    return ambiguous ? NULL : oldest;
}

static const Option *find_short(char letter) {
    for (size_t i = 0; i < COUNT_OF(command_options); i++)
        if (command_short_form(&command_options[i]) == letter)
            return &command_options[i];
    return NULL;
}

/* The words of the command line that have not been read yet. */
typedef struct {
    Arguments *arguments;
    const Command *command;
    char **next, **end;
} CommandLine;

static bool fail_unknown(const CommandLine *line, const char *dashes, const char *name,
                         VtkshotError *error) {
    return FAIL(error, "%s has no option %s%.100s; see vtkshot %s --help", line->command->name,
                dashes, name, line->command->name);
}

/* `value` is the one attached to the option's own word, or NULL. */
static bool apply(CommandLine *line, const Option *option, const char *value, VtkshotError *error) {
    if (value == NULL && option->argument != NULL && line->next < line->end)
        value = *line->next++;
    if (!command_takes(line->command, option))
        return fail_unknown(line, "--", option->name, error);
    return is_of_picture(option) ? request_set(&line->arguments->request, option, value, error)
                                 : apply_own(line->arguments, option, value, error);
}

/* For letters that stand for no one option. */
static bool fail_unclear(const CommandLine *line, const char *name, size_t length,
                         VtkshotError *error) {
    Buffer names = {0};
    for (size_t i = 0; length > 0 && i < command_option_count + options_count(); i++)
        if (command_takes(line->command, option_at(i)) &&
            strncmp(option_at(i)->name, name, length) == 0)
            buffer_printf(&names, "%s--%s", names.size > 0 ? ", " : "", option_at(i)->name);
    if (names.size > 0 && !names.failed)
        error_set(error, "--%.*s is too short; it could be %s", (int)length, name,
                  buffer_text(&names));
    else
        fail_unknown(line, "--", name, error);
    buffer_free(&names);
    return false;
}

static bool apply_long(CommandLine *line, const char *name, VtkshotError *error) {
    const size_t length = strcspn(name, "=");
    const Option *option = find_long(name, length);
    if (option == NULL)
        return fail_unclear(line, name, length, error);
    return apply(line, option, name[length] == '=' ? name + length + 1 : NULL, error);
}

/* Letters may be run together, and the rest of the word is the value of one that takes a value. */
static bool apply_short(CommandLine *line, const char *letters, VtkshotError *error) {
    for (; *letters; letters++) {
        const Option *option = find_short(*letters);
        if (option == NULL)
            return fail_unknown(line, "-", (const char[]){*letters, 0}, error);
        if (option->argument != NULL)
            return apply(line, option, letters[1] ? letters + 1 : NULL, error);
        if (!apply(line, option, NULL, error))
            return false;
    }
    return true;
}

/* The operands are gathered at the front of the words. */
static bool apply_words(CommandLine *line, VtkshotError *error) {
    Arguments *arguments = line->arguments;
    arguments->operands = line->next;
    for (bool options_ended = false; line->next < line->end;) {
        char *word = *line->next++;
        if (options_ended || word[0] != '-' || word[1] == 0)
            arguments->operands[arguments->operand_count++] = word;
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (!(word[1] == '-' ? apply_long(line, word + 2, error)
                                  : apply_short(line, word + 1, error)))
            return false;
    }
    return true;
}

bool arguments_parse(Arguments *arguments, const Command *command, int count, char **words,
                     VtkshotError *error) {
    *arguments = (Arguments){
        .cache = cache_new(), .frame = -1, .pixel = {-1, -1}, .fps = 30, .shard = {.count = 1}};
    CommandLine line = {arguments, command, words + 1, words + count};
    if (!request_init(&arguments->request, NULL) || arguments->cache == NULL)
        return FAIL_MEMORY(error);
    if (!apply_words(&line, error))
        return false;
    if (arguments->help ||
        (arguments->operand_count >= command->fewest_operands &&
         (arguments->operand_count <= command->most_operands || arguments->join)))
        return true;
    return FAIL(error, "too %s files; usage: vtkshot %s %s [options]",
                arguments->operand_count < command->fewest_operands ? "few" : "many", command->name,
                command->operands);
}

void arguments_free(Arguments *arguments) {
    cache_free(arguments->cache);
    request_free(&arguments->request);
    strings_free(&arguments->option_files);
}

bool arguments_choose_all(Arguments *arguments, VtkshotError *error) {
    const Option *option = options_find("auto");
    bool ok = true;
    for (RequestPlace place = {0}; ok && place.panel < arguments->request.panel_count;
         place.panel++)
        ok = request_apply(&arguments->request, place, option, NULL, error);
    return ok;
}

typedef struct {
    Buffer lines;
    bool needs_version;
} OptionsFile;

static void write_line(void *context, const Option *option, const char *value) {
    OptionsFile *file = context;
    if (strcmp(option->name, "threads") == 0)
        return;
    buffer_printf(&file->lines, "--%s%s", option->name, value ? " " : "");
    file->needs_version |= append_escaped(&file->lines, value ? value : "") && option->since == 0;
    buffer_printf(&file->lines, "\n");
}

void arguments_write_options(const Arguments *arguments, Buffer *text) {
    OptionsFile file = {0};
    if (arguments->join)
        buffer_printf(&file.lines, "--join\n");
    const bool ok = request_print(&arguments->request, write_line, &file);
    if (file.needs_version)
        buffer_printf(text, "%s\n", escapes_everywhere);
    buffer_append(text, file.lines.bytes, file.lines.size);
    text->failed |= !ok || file.lines.failed;
    buffer_free(&file.lines);
}
