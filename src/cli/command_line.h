/* The command line: its parser, --help, and the table of commands. */
#ifndef CLI_COMMAND_LINE_H
#define CLI_COMMAND_LINE_H

#include "cli/command.h"

/* Ends with NULL. */
extern const Command *const commands[];

/* Carries out a command line, whose first word is the program's name. */
bool command_line_run(Arena *arena, int count, char **words, Text *out, Error *error);

#endif
