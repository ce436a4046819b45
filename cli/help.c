#include "cli/arguments.h"

#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 80 };

void help_overview(Buffer *text) {
    buffer_printf(
        text,
        "vtkshot turns VTK files into PNG images, with no GPU or display. It reads .vtk, .vtu,\n"
        ".vtp, .vti, .vtr, .vts, their parallel forms, .vtm, .vtpd, .vtpc, .pvd and .series.\n\n"
        "Usage: vtkshot FILE... [options]    the same as: vtkshot render FILE... --auto\n"
        "       vtkshot COMMAND [options]\n\nCommands:\n");
    for (size_t i = 0; i < command_count; i++)
        buffer_printf(text, "  %-8s%s\n", commands[i].name, commands[i].summary);
    buffer_printf(
        text,
        "\nExamples:\n"
        "  vtkshot result.vtu\n"
        "  vtkshot render room.vtu --array T --slice z=1 --outline\n"
        "  vtkshot orbit mesh.vtk -o turn.mp4\n"
        "  vtkshot diff answer.png mine.png\n\n"
        "'vtkshot COMMAND --help' lists its options; 'vtkshot --version' names the build.\n"
        "The exit status is 0 for success, 1 when diff finds a difference, 2 for an error.\n");
}

static void describe_option(Buffer *text, const Option *option) {
    const size_t start = text->size;
    buffer_printf(text, "  ");
    if (command_short_form(option) != 0)
        buffer_printf(text, "-%c, ", command_short_form(option));
    buffer_printf(text, "--%s%s%s", option->name, option->argument ? " " : "",
                  option->argument ? option->argument : "");
    int column = (int)(text->size - start);
    bool first = true;
    for (const char *word = option->help; *word; word += strspn(word, " "), first = false) {
        const int length = (int)strcspn(word, " ");
        if (first ? column + 2 > HELP_COLUMN : column + 1 + length > LINE_WIDTH) {
            buffer_printf(text, "\n");
            column = 0;
        }
        const int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        buffer_printf(text, "%*s%.*s", gap, "", length, word);
        column += gap + length;
        word += length;
    }
    buffer_printf(text, "\n");
}

void help_command(Buffer *text, const Command *command) {
    buffer_printf(text, "Usage: vtkshot %s %s [options]\n\n%s.\n\nExamples:\n%s\nOptions:\n",
                  command->name, command->operands, command->summary, command->examples);
    for (size_t i = 0; i < command_option_count; i++)
        if (command_takes(command, &command_options[i]))
            describe_option(text, &command_options[i]);
    for (size_t i = 0; i < options_count(); i++) {
        const Option *option = options_at(i);
        if (command_takes(command, option))
            describe_option(text, option);
        else if (option->name == NULL && command->draws)
            buffer_printf(text, "\n%s:\n", option->help);
    }
}
