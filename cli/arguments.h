/* The command line: parsing it, and the help that comes from the same tables. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/command.h"

/* The options that are about a run and not about a picture. */
extern const Option command_options[];
extern const size_t command_option_count;

/* The letter that stands for an option, or 0. */
char command_short_form(const Option *option);

/* Whether the command takes an option of either table. */
bool command_takes(const Command *command, const Option *option);

/* `words[0]` is the command's name. The caller frees the arguments, even after a failure. */
bool arguments_parse(Arguments *arguments, const Command *command, int count, char **words,
                     VtkshotError *error);
void arguments_free(Arguments *arguments);

/* Gives every panel --auto. */
bool arguments_choose_all(Arguments *arguments, VtkshotError *error);

/* The picture's options, in the form that --options reads. */
void arguments_write_options(const Arguments *arguments, Buffer *text);

/* help.c */
void help_overview(Buffer *text);
void help_command(Buffer *text, const Command *command);

#endif
