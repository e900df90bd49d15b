/* A table as longtables with booktabs rules. */
#include "report/format/tabular.h"

#include <string.h>

#include "report/format/escape.h"
#include "system/embed.h"

/* In digits of \footnotesize, on the page that the file sets up for itself. */
enum { LINE_WIDTH = 118, GAP = 2, WIDEST_CELL = 54 };

/* \begin{document} makes \@nodocument harmless, which tells whether a document has begun. The
 * typewriter font has the ASCII marks that the default one lacks. */
EMBED(latex_opening, "src/report/format/opening.tex");

static void write_cell(const Cell *cell, Text *text)
{
    if (display_width(cell->text) > WIDEST_CELL) {
        text_printf(text, "\\parbox[t]{%dem}{\\raggedright%s ", WIDEST_CELL / 2,
                    cell->highlight == HIGHLIGHT_BEST ? "\\bfseries" : "");
        escape_latex_breakable(text, cell->text);
        text_add(text, "\\strut}");
        return;
    }
    text_add(text, cell->highlight == HIGHLIGHT_BEST ? "\\textbf{" : "");
    escape_latex(text, cell->text);
    text_add(text, cell->highlight == HIGHLIGHT_BEST ? "}" : "");
}

/* Roughly, in hundredths of a digit. */
static size_t printed_width(const Cell *cell)
{
    size_t capitals = 0;
    for (const char *c = cell->text; *c; c++)
        capitals += *c >= 'A' && *c <= 'Z';
    const size_t width = display_width(cell->text);
    if (width > WIDEST_CELL)
        return (size_t)100 * WIDEST_CELL;
    return (100 * width + 45 * capitals) * (cell->highlight == HIGHLIGHT_BEST ? 115 : 100) / 100;
}

static Cell widest_cell(const Tabular *tabular, size_t column)
{
    Cell widest = {.text = tabular->columns.items[column].heading};
    size_t most = printed_width(&widest);
    for (size_t row = 0; row < tabular_rows(tabular); row++) {
        const Cell *cell = tabular_cell(tabular, row, column);
        const size_t width = printed_width(cell);
        if (width > most) {
            widest = *cell;
            most = width;
        }
    }
    return widest;
}

/* `cells` has one for each column of the tabular. */
static void write_row(const ColumnBlock *block, const Cell *cells, const char *ending, Text *text)
{
    FOR_EACH (const size_t, column, block) {
        text_add(text, column == block->items ? "" : " & ");
        write_cell(&cells[*column], text);
    }
    text_add(text, ending);
}

/* The definition of the cost is the one piece of mathematics in a caption. */
static void write_sentences(const char *caption, Text *text)
{
    static const char definition[] = "N_total = NF";
    const char *found = strstr(caption, definition);
    Text before = {0};
    text_add_bytes(&before, caption, found ? (size_t)(found - caption) : strlen(caption));
    escape_latex(text, text_string(&before));
    if (found) {
        text_add(text, "$N_{\\mathrm{total}}$ = NF");
        escape_latex(text, found + strlen(definition));
    }
    text_free(&before);
}

/* Without words it continues the table before. The unprinted row of the widest cells lets the first
 * pass of LaTeX line the headings up. */
static void write_block(const Tabular *tabular, const ColumnBlock *block, const Cell *headings,
                        const Cell *widest, const LatexWords *words, Text *text)
{
    static const char continued[] = "\\caption[]{(continued)} \\\\\n";
    text_add(text, words ? "" : "\\addtocounter{table}{-1}\n");
    text_add(text, "\\begin{longtable}{@{}");
    FOR_EACH (const size_t, column, block)
        text_add_char(text, tabular->columns.items[*column].align == ALIGN_LEFT ? 'l' : 'r');
    text_add(text, "@{}}\n");
    write_row(block, widest, " \\kill\n", text);

    if (words) {
        text_add(text, "\\caption{");
        write_sentences(words->caption, text);
        text_add_char(text, '}');
        if (words->label)
            text_printf(text, "\\label{%s}", words->label);
        text_add(text, " \\\\\n");
    }
    text_printf(text, "%s\\toprule\n", words ? "" : continued);
    write_row(block, headings, " \\\\\n\\midrule\n\\endfirsthead\n", text);
    text_printf(text, "%s\\toprule\n", continued);
    write_row(block, headings, " \\\\\n\\midrule\n\\endhead\n\\bottomrule\n\\endfoot\n", text);
    for (size_t row = 0; row < tabular_rows(tabular); row++)
        write_row(block, tabular_cell(tabular, row, 0), " \\\\\n", text);
    text_add(text, "\\end{longtable}\n");
}

void tabular_write_latex(const Tabular *tabular, LatexWords words, Text *text)
{
    Arena arena = {0};
    const size_t columns = tabular->columns.count;
    Cell *headings = arena_new(&arena, Cell, columns), *widest = arena_new(&arena, Cell, columns);
    size_t *widths = arena_new(&arena, size_t, columns);
    for (size_t c = 0; c < columns; c++) {
        headings[c].text = tabular->columns.items[c].heading;
        widest[c] = widest_cell(tabular, c);
        widths[c] = (printed_width(&widest[c]) + 50) / 100;
    }

    text_add(text, latex_opening);
    const ColumnBlocks blocks = tabular_blocks(tabular, widths, GAP, LINE_WIDTH);
    for (size_t i = 0; i < blocks.count; i++)
        write_block(tabular, &blocks.items[i], headings, widest, i == 0 ? &words : NULL, text);
    if (words.legend) {
        text_add(text, "\\noindent ");
        write_sentences(words.legend, text);
        text_add(text, "\\par\n");
    }
    text_add(text, "\\endgroup\n\n\\cgbenchend\n");
    arena_free(&arena);
}
