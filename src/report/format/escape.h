/* Users' text, made to show as typed in each kind of output and to mean nothing there.
 * Control characters become spaces, and malformed bytes the replacement character. */
#ifndef REPORT_FORMAT_ESCAPE_H
#define REPORT_FORMAT_ESCAPE_H

#include "core/base/text.h"

/* Codes for a terminal. */
#define TERMINAL_BOLD "\033[1m"
#define TERMINAL_RED "\033[31m"
#define TERMINAL_GREEN "\033[32m"
#define TERMINAL_PLAIN "\033[0m"

void escape_plain(Text *text, const char *string);
void escape_markdown(Text *text, const char *string);
/* For content, and for attributes in quotes. */
void escape_html(Text *text, const char *string);
/* A string literal, with its quotes. To show as typed it also needs `noenhanced`. */
void quote_gnuplot(Text *text, const char *string);

/* The columns that escape_plain's output takes on a terminal. */
size_t display_width(const char *string);

/* Adds a paragraph, broken at spaces to fit `width`. Later lines are indented as far as `lead`. */
void wrap_plain(Text *text, const char *lead, const char *paragraph, size_t width);

/* Copies a template up to a slot, which it must have, and moves `rest` past that. */
void template_copy(const char **rest, const char *slot, Text *text);

/* Reads one character for showing, and moves past it. */
unsigned next_shown(const char **string);

#endif
