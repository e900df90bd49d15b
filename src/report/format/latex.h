/* Text for pdflatex, in whatever font encoding the document has and with no package. Users' text
 * shows as typed, and a character that LaTeX's fonts lack shows as [U+4E2D]. */
#ifndef REPORT_FORMAT_LATEX_H
#define REPORT_FORMAT_LATEX_H

#include "core/base/text.h"
#include "experiment/config/looks.h"

void escape_latex(Text *text, const char *string);

/* The same, but a method that has mathematics among the looks, which may be NULL, is shown by it.
 */
void escape_latex_label(Text *text, const char *string, const Looks *looks);

/* The same for the report's own sentences, in which N_total is mathematics too. The first word of
 * a sentence is never taken for a method, which may be called A. */
void escape_latex_sentences(Text *text, const char *string, const Looks *looks);

/* The width of escape_latex_label's output in Computer Modern at 8 points, in printer's points. */
double latex_width(const char *string, const Looks *looks);

/* Between these two goes the content of a file that compiles alone, and that a paper can \input.
 * `packages` is a list for \usepackage, and `width` is that of the content. */
void latex_begin_file(Text *text, const char *packages, double width);
void latex_end_file(Text *text);

#endif
