/* The text of a figure, for LaTeX to set over a picture that has none. */
#include <string.h>

#include "report/format/latex.h"
#include "report/output/figure_files.h"

/* The report's own markup has only scripts in braces, as in N_{total} and 10^{-3}. */
static void write_markup(Arena *arena, const char *markup, Text *text)
{
    if (strspn(markup, "0123456789.-") == strlen(markup)) {
        text_printf(text, "$%s$", markup);
        return;
    }
    for (const char *open; (open = strchr(markup, '{')) && open > markup && strchr(open, '}');) {
        const char *close = strchr(open, '}');
        escape_latex(text, arena_copy_bytes(arena, markup, (size_t)(open - 1 - markup)));
        text_printf(text, "$%c{\\mathrm%.*s}$", open[-1], (int)(close + 1 - open), open);
        markup = close + 1;
    }
    escape_latex(text, markup);
}

static void write_text(const FigureLayout *layout, const PlacedText *placed, Text *text)
{
    static const char *const sides[] = {
        [ANCHOR_START] = "l", [ANCHOR_MIDDLE] = "c", [ANCHOR_END] = "r"};
    if (placed->lines.count == 0)
        return;
    Arena arena = {0};
    text_printf(text, "\\cgbenchtext{%.1f,%.1f}{%d}{%s}{", placed->x, placed->y, placed->angle,
                sides[placed->anchor]);
    FOR_EACH (const Cell, line, &placed->lines) {
        text_add(text, line == placed->lines.items ? "" : " \\\\ ");
        if (placed->markup)
            write_markup(&arena, line->text, text);
        else
            escape_latex_label(text, line->text, line->names_method ? layout->looks : NULL);
    }
    text_add(text, "}\n");
    arena_free(&arena);
}

void figure_latex(const FigureLayout *layout, const char *picture, Text *text)
{
    latex_begin_file(text, "graphicx", layout->width);
    text_printf(
        text,
        "\\linespread{1}\\fontsize{%g}{%g}\\selectfont\\setlength{\\unitlength}{1bp}%%\n"
        "\\def\\arraystretch{1}%%\n"
        "%% A text has a place, an angle, and the side (l, c or r) that lies at the place.\n"
        "\\def\\cgbenchtext#1#2#3#4{\\put(#1){\\rotatebox{#2}{\\makebox[0pt][#3]{%%\n"
        "  \\raisebox{-0.27em}[0pt][0pt]{\\begin{tabular}{@{}#3@{}}#4\\end{tabular}}}}}}%%\n"
        "%% The picture is sought beside this file first.\n"
        "\\ifdefined\\CurrentFilePath\\ifx\\CurrentFilePath\\empty\\else\n"
        "  \\edef\\cgbenchpath{{\\CurrentFilePath/}}"
        "\\expandafter\\graphicspath\\expandafter{\\cgbenchpath}\\fi\\fi\n"
        "\\noindent\\begin{picture}(%.0f,%.0f)\n"
        "\\put(0,0){\\includegraphics{%s}}\n",
        FONT_SIZE, LINE_HEIGHT, layout->width, layout->height, picture);
    FOR_EACH (const Frame, frame, &layout->frames) {
        FOR_EACH (const PlacedText, label, &frame->labels)
            write_text(layout, label, text);
        FOR_EACH (const PlacedTick, tick, &frame->x_ticks)
            write_text(layout, &tick->text, text);
        FOR_EACH (const PlacedTick, tick, &frame->y_ticks)
            write_text(layout, &tick->text, text);
    }
    FOR_EACH (const LegendEntry, entry, &layout->legend)
        write_text(layout, &entry->text, text);
    text_add(text, "\\end{picture}\\par\n");
    latex_end_file(text);
}
