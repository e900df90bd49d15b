/* The plain text that a piece of LaTeX prints. */
#ifndef IMPORT_CELLS_LATEX_TEXT_H
#define IMPORT_CELLS_LATEX_TEXT_H

#include "core/base/index.h"
#include "core/base/text.h"

/* A part of the source, which has no comments. */
typedef struct {
    const char *at, *end;
} LatexSource;

/* The file's own commands that have no arguments. */
typedef struct {
    Index names;
    LIST(LatexSource) bodies;
} LatexMacros;

typedef struct {
    char text[32];
} LatexName;

/* Each of these moves past what it reads. The name of the command at a backslash: */
LatexName latex_command(LatexSource *source);
/* What stands in the next braces, or else the next character or command: */
LatexSource latex_argument(LatexSource *source);
/* Any arguments in square brackets: */
void latex_skip_options(LatexSource *source);

LatexMacros latex_macros(Arena *arena, LatexSource source);

/* A command that is not known, and has no argument, stays in the text. If digits might be misread,
 * as in \sout{11}12, the source comes back unchanged, so that it is no number. */
const char *latex_plain(Arena *arena, const LatexMacros *macros, LatexSource source);

#endif
