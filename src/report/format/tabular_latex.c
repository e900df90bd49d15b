/* A table with booktabs rules, as longtables or as floats, fitted to a width. */
#include <math.h>
#include <string.h>

#include "report/format/latex.h"
#include "report/format/table_layout.h"

/* Lengths are in printer's points. A table sets its own size of type, so that its width does not
 * depend on the class. Widths are those of Computer Modern, which is wider than Times. */
typedef struct {
    double size, leading, gap;
    double scale; /* of widths, against those at 8 points */
} TypeSize;

static const TypeSize usual_size = {8, 9.5, 7, 1}, small_size = {7, 8.5, 4, 0.945};

/* cmbx8 against cmr8. */
static const double BOLD_WIDTH = 1.16;

/* The text block of `article` is 550 points high. CAPTION_LINE allows for a caption at 12 points,
 * and RULES for the space around the rules of one block. */
static const double FLOAT_HEIGHT = 510, CAPTION_LINE = 15, RULES = 26, LEAST_NOTE_WIDTH = 220;

/* Old versions of LaTeX can keep only 18 floats waiting. */
enum { MOST_WAITING_FLOATS = 12 };

static double cell_width(const Cell *cell, const Looks *looks)
{
    return latex_width(cell->text, cell->names_method ? looks : NULL) *
           (cell->highlight == HIGHLIGHT_BEST ? BOLD_WIDTH : 1);
}

typedef struct {
    Arena *arena;
    const LatexForm *form;
    TypeSize type;
    TableLayout layout; /* whose lengths are those at 8 points */
    Text *text;
} LatexWriter;

static void lay_out(LatexWriter *writer, const Tabular *tabular, TypeSize type)
{
    const Ruler ruler = {.width_of = cell_width,
                         .looks = writer->form->looks,
                         .digit = latex_width("0", NULL),
                         .gap = type.gap / type.scale};
    writer->type = type;
    writer->layout = table_layout(writer->arena, tabular, ruler, writer->form->width / type.scale);
}

static double widest(const LatexWriter *writer)
{
    return writer->layout.widest * writer->type.scale;
}

/* Smaller type is used only to keep a table whole, or to make it fit at all. */
static void choose_layout(LatexWriter *writer, const Tabular *tabular)
{
    lay_out(writer, tabular, usual_size);
    const bool fits = widest(writer) <= writer->form->width;
    if (fits && writer->layout.blocks.count == 1)
        return;
    LatexWriter smaller = *writer;
    lay_out(&smaller, tabular, small_size);
    if (!fits || smaller.layout.blocks.count == 1)
        *writer = smaller;
}

static void write_cell(const LatexWriter *writer, const Cell *cell)
{
    const bool bold = cell->highlight == HIGHLIGHT_BEST;
    text_add(writer->text, strncmp(cell->text, "  ", 2) == 0 ? "\\quad" : "");
    text_add(writer->text, bold ? "\\textbf{" : "");
    escape_latex_label(writer->text, cell->text, cell->names_method ? writer->form->looks : NULL);
    text_add(writer->text, bold ? "}" : "");
}

/* Unprinted digits make up a cell's overhang to that of its column. */
static void write_padding(const LatexWriter *writer, const Cell *cell, size_t column)
{
    const size_t longest = writer->layout.overhangs[column];
    if (longest <= cell->overhang || !*cell->text)
        return;
    const bool lacks_point = longest > 1 && !strchr(cell->text, '.');
    text_add(writer->text, lacks_point ? "\\phantom{." : "\\phantom{");
    text_repeat(writer->text, '0', longest - cell->overhang - lacks_point);
    text_add_char(writer->text, '}');
}

/* A page does not break between the lines of one row. */
static void write_lines(const LatexWriter *writer, const ColumnBlock *block, RowLines lines,
                        bool padded, const char *ending)
{
    for (size_t line = 0; line < lines.count; line++) {
        for (size_t i = 0; i < block->count; i++) {
            const Cell *cell = &lines.cells[line * block->count + i];
            text_add(writer->text, i ? " & " : "");
            write_cell(writer, cell);
            if (padded)
                write_padding(writer, cell, block->items[i]);
        }
        text_add(writer->text, line + 1 < lines.count ? " \\\\*\n" : ending);
    }
}

static void write_head(const LatexWriter *writer, const ColumnBlock *block)
{
    const TableLayout *layout = &writer->layout;
    const TabularColumn *columns = layout->tabular->columns.items;
    const RowLines groups = layout_groups(writer->arena, layout, block);
    Text *text = writer->text;
    text_add(text, "\\toprule\n");
    for (size_t line = 0; line < groups.count; line++) {
        for (size_t i = 0, span = 0; i < block->count; i += span) {
            span = layout_span(layout, block, i);
            text_add(text, i ? " & " : "");
            if (!columns[block->items[i]].group)
                continue;
            text_printf(text, "\\multicolumn{%zu}{c%s}{", span,
                        i + span == block->count ? "@{}" : "");
            write_cell(writer, &groups.cells[line * block->count + i]);
            text_add_char(text, '}');
        }
        text_add(text, " \\\\\n");
    }
    for (size_t i = 0, span = 0; i < block->count; i += span) {
        span = layout_span(layout, block, i);
        if (columns[block->items[i]].group)
            text_printf(text, "\\cmidrule(l%s){%zu-%zu}%s", i + span == block->count ? "" : "r",
                        i + 1, i + span, i + span == block->count ? "\n" : "");
    }
    write_lines(writer, block, layout_headings(writer->arena, layout, block), false, " \\\\\n");
    text_add(text, "\\midrule\n");
}

static void write_rows(const LatexWriter *writer, const ColumnBlock *block, size_t first,
                       size_t end)
{
    const Tabular *tabular = writer->layout.tabular;
    for (size_t row = first; row < end; row++) {
        Arena scratch = {0};
        if (tabular->has_totals && row + 1 == tabular_rows(tabular) && row > first)
            text_add(writer->text, "\\midrule\n");
        write_lines(writer, block, layout_row(&scratch, &writer->layout, block, row), true,
                    " \\\\\n");
        arena_free(&scratch);
    }
}

static void begin_columns(const LatexWriter *writer, const char *environment,
                          const ColumnBlock *block)
{
    const TabularColumn *columns = writer->layout.tabular->columns.items;
    text_printf(writer->text, "\\begin{%s}{@{}", environment);
    FOR_EACH (const size_t, column, block)
        text_add_char(writer->text, columns[*column].align == ALIGN_LEFT ? 'l' : 'r');
    text_add(writer->text, "@{}}\n");
}

static void write_caption(const LatexWriter *writer)
{
    const LatexForm *form = writer->form;
    text_add(writer->text, "\\caption{");
    if (form->users_caption)
        escape_latex(writer->text, form->caption);
    else
        escape_latex_sentences(writer->text, form->caption, form->looks);
    text_add_char(writer->text, '}');
    if (form->label)
        text_printf(writer->text, "\\label{%s}", form->label);
}

static double note_width(const LatexWriter *writer, const ColumnBlock *block)
{
    const double width = layout_block_width(&writer->layout, block) * writer->type.scale;
    return floor(fmin(writer->form->width, fmax(width, LEAST_NOTE_WIDTH)));
}

/* The notes are about as wide as the block above them, and never wider than the text. */
static void write_notes(const LatexWriter *writer, const ColumnBlock *block)
{
    const double width = note_width(writer, block);
    text_printf(writer->text,
                "\\smallskip\\hbox to\\linewidth{\\hss\\parbox{\\ifdim\\linewidth<%.0fbp"
                "\\linewidth\\else %.0fbp\\fi}{\\raggedright\n",
                width, width);
    FOR_EACH (const char *const, note, &writer->form->notes) {
        escape_latex_sentences(writer->text, *note, writer->form->looks);
        text_add(writer->text, "\\par\n");
    }
    text_add(writer->text, "}\\hss}");
}

static void write_type_size(const LatexWriter *writer)
{
    text_printf(writer->text,
                "\\linespread{1}\\fontsize{%g}{%g}\\selectfont\\setlength{\\tabcolsep}{%gpt}\n",
                writer->type.size, writer->type.leading, writer->type.gap / 2);
}

/* An unprinted row of the widest cells lets the first pass of LaTeX line the headings up. */
static void write_widest_row(const LatexWriter *writer, const ColumnBlock *block)
{
    const TableLayout *layout = &writer->layout;
    Cell *cells = arena_new(writer->arena, Cell, block->count);
    double *most = arena_new(writer->arena, double, block->count);
    for (size_t i = 0; i < block->count; i++)
        cells[i].text = "";
    for (size_t row = 0; row < tabular_rows(layout->tabular); row++) {
        Arena scratch = {0};
        const RowLines lines = layout_row(&scratch, layout, block, row);
        for (size_t k = 0; k < lines.count * block->count; k++) {
            const size_t i = k % block->count;
            const Cell *cell = &lines.cells[k];
            const double width =
                cell_width(cell, writer->form->looks) -
                (layout->overhangs[block->items[i]] ? layout->ruler.digit * cell->overhang : 0);
            if (width > most[i]) {
                most[i] = width;
                cells[i] = *cell;
                cells[i].text = arena_copy(writer->arena, cell->text);
            }
        }
        arena_free(&scratch);
    }
    write_lines(writer, block, (RowLines){cells, 1}, true, " \\kill\n");
}

static void write_longtables(const LatexWriter *writer)
{
    static const char continued[] = "\\caption[]{(continued)} \\\\\n";
    const TableLayout *layout = &writer->layout;
    Text *text = writer->text;
    write_type_size(writer);
    text_printf(
        text, "\\setlength{\\LTcapwidth}{\\ifdim\\linewidth<%.0fbp\\linewidth\\else %.0fbp\\fi}\n",
        floor(writer->form->width), floor(writer->form->width));
    FOR_EACH (const ColumnBlock, block, &layout->blocks) {
        const bool first = block == layout->blocks.items;
        text_add(text, first ? "" : "\\addtocounter{table}{-1}\n");
        begin_columns(writer, "longtable", block);
        write_widest_row(writer, block);
        if (first)
            write_caption(writer);
        text_add(text, first ? " \\\\\n" : continued);
        write_head(writer, block);
        text_printf(text, "\\endfirsthead\n%s", continued);
        write_head(writer, block);
        text_add(text, "\\endhead\n\\bottomrule\n\\endfoot\n");
        if (block + 1 == layout->blocks.items + layout->blocks.count &&
            writer->form->notes.count > 0) {
            text_add(text, "\\bottomrule\n\\noalign{");
            write_notes(writer, block);
            text_add(text, "}\n\\endlastfoot\n");
        }
        write_rows(writer, block, 0, tabular_rows(layout->tabular));
        text_add(text, "\\end{longtable}\n");
    }
}

/* The height that a float has for its blocks. Any float may be the one with the caption or with the
 * notes. */
static double room_in_float(const LatexWriter *writer)
{
    const LatexForm *form = writer->form;
    const double ragged = 0.9 * note_width(writer, writer->layout.blocks.items);
    double room =
        FLOAT_HEIGHT - CAPTION_LINE * ceil(1.5 * latex_width(form->caption, NULL) / ragged + 1);
    FOR_EACH (const char *const, note, &form->notes)
        room -= writer->type.leading * ceil(latex_width(*note, NULL) / ragged);
    return fmax(room, FLOAT_HEIGHT / 4);
}

typedef struct {
    size_t begun;
    double room, used; /* in the float that is open */
} Floats;

static void begin_float(const LatexWriter *writer, Floats *floats)
{
    Text *text = writer->text;
    text_add(text, floats->begun ? "\\end{\\cgbenchfloat}\n" : "");
    text_add(text,
             floats->begun && floats->begun % MOST_WAITING_FLOATS == 0 ? "\\clearpage\n" : "");
    text_add(text, "\\begin{\\cgbenchfloat}[!tp]\n\\centering\n");
    if (floats->begun++ == 0)
        write_caption(writer);
    else
        text_add(text, "\\addtocounter{table}{-1}\\caption[(continued)]{(continued)}");
    text_add(text, "\n\\smallskip");
    write_type_size(writer);
    floats->used = 0;
}

/* A block that is too long for one float is shared evenly among several. A short one joins the
 * float before it. */
static void write_block_in_floats(const LatexWriter *writer, const ColumnBlock *block,
                                  Floats *floats)
{
    const TableLayout *layout = &writer->layout;
    const size_t rows = tabular_rows(layout->tabular);
    const double leading = writer->type.leading;
    const double head =
        RULES + leading * (double)(layout_groups(writer->arena, layout, block).count +
                                   layout_headings(writer->arena, layout, block).count);
    double *heights = arena_new(writer->arena, double, rows), left = 0;
    for (size_t row = 0; row < rows; row++) {
        Arena scratch = {0};
        left += heights[row] = leading * (double)layout_row(&scratch, layout, block, row).count;
        arena_free(&scratch);
    }
    for (size_t first = 0, end = 0; first < rows; first = end) {
        const double share = left / ceil(left / fmax(floats->room - head, leading));
        if (floats->begun == 0 || first > 0 || floats->used + head + left > floats->room)
            begin_float(writer, floats);
        else
            text_add(writer->text, "\\medskip\n");
        double height = 0;
        while (end < rows && height < share)
            height += heights[end++];
        begin_columns(writer, "tabular", block);
        write_head(writer, block);
        write_rows(writer, block, first, end);
        text_add(writer->text, "\\bottomrule\n\\end{tabular}\\par\n");
        floats->used += head + height;
        left -= height;
    }
}

static void write_floats(const LatexWriter *writer)
{
    const TableLayout *layout = &writer->layout;
    text_printf(writer->text,
                "\\ifdim\\columnwidth<%.0fbp %% too wide for one of two columns, it spans both\n"
                "  \\def\\cgbenchfloat{table*}\\else\\def\\cgbenchfloat{table}\\fi\n",
                ceil(widest(writer)));
    Floats floats = {.room = room_in_float(writer)};
    FOR_EACH (const ColumnBlock, block, &layout->blocks)
        write_block_in_floats(writer, block, &floats);
    if (writer->form->notes.count > 0)
        write_notes(writer, &layout->blocks.items[layout->blocks.count - 1]);
    text_add(writer->text, "\n\\end{\\cgbenchfloat}\n");
}

double tabular_write_latex(const Tabular *tabular, const LatexForm *form, Text *text)
{
    Arena arena = {0};
    LatexWriter writer = {.arena = &arena, .form = form, .text = text};
    choose_layout(&writer, tabular);
    latex_begin_file(text, form->floats ? "booktabs" : "booktabs,longtable", widest(&writer));
    if (form->floats && tabular_rows(tabular) > 0)
        write_floats(&writer);
    else
        write_longtables(&writer);
    latex_end_file(text);
    arena_free(&arena);
    return widest(&writer);
}
