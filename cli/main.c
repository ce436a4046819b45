#include "base/cpu.h"
#include "batch/heap.h"
#include "batch/interrupt.h"
#include "batch/message.h"
#include "cli/arguments.h"
#include "image/deflate.h"
#include "reader/read.h"
#include "text/typeface.h"

#include <string.h>
#include <unistd.h>

static const Command *find_command(const char *name) {
    for (size_t i = 0; i < command_count; i++)
        if (strcmp(name, commands[i].name) == 0)
            return &commands[i];
    return NULL;
}

static Status show_help(const Command *command) {
    Buffer text = {0};
    if (command != NULL)
        help_command(&text, command);
    else
        help_overview(&text);
    return command_print(&text, STATUS_OK);
}

static Status show_version(void) {
    Buffer text = {0};
    buffer_printf(&text, "vtkshot %s (%s, %s", vtkshot_version(), cpu_simd_name(cpu_simd()),
                  deflate_library());
    reader_append_libraries(&text);
    if (typeface_library() != NULL)
        buffer_printf(&text, ", %s", typeface_library());
    buffer_printf(&text, ", %d thread%s)\n", cpu_count(), cpu_count() == 1 ? "" : "s");
    return command_print(&text, STATUS_OK);
}

static Status run_command(const Command *command, int count, char **words, bool is_automatic) {
    Arguments arguments;
    VtkshotError error;
    const bool ok = arguments_parse(&arguments, command, count, words, &error) &&
                    (!is_automatic || arguments_choose_all(&arguments, &error)) &&
                    cpu_check_simd(&error);
    if (arguments.quiet)
        message_be_quiet();
    Status status = STATUS_ERROR;
    if (ok)
        status = arguments.help ? show_help(command) : command->run(&arguments);
    else
        message_error(&error);
    arguments_free(&arguments);
    return status;
}

static Status run(int count, char **words) {
    const char *first = count > 1 ? words[1] : "";
    const Command *command = find_command(first);
    if (command != NULL)
        return run_command(command, count - 1, words + 1, false);
    if (strcmp(first, "--version") == 0)
        return show_version();
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0 || strcmp(first, "help") == 0)
        return show_help(count > 2 ? find_command(words[2]) : NULL);
    /* No command has any of these marks, so such a word is a file or an option. */
    if (strpbrk(first, "./@") != NULL || access(first, F_OK) == 0 ||
        (*first == '-' && (count > 2 || first[1] == 0)))
        return run_command(find_command("render"), count, words, true);
    VtkshotError error;
    if (count < 2)
        error_set(&error, "usage: vtkshot FILE, or vtkshot render|orbit|diff|info|trace|scan ...; "
                          "see vtkshot --help");
    else
        error_set(&error, "there is no command or file '%.100s'; see vtkshot --help", first);
    return command_fail(&error);
}

int main(int argc, char **argv) {
    heap_tune();
    interrupt_install();
    const Status status = run(argc, argv);
    VtkshotError error;
    return (int)(status == STATUS_ERROR || interrupt_check_reads(&error) ? status
                                                                         : command_fail(&error));
}
