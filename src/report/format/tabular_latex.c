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

/* A longtable of no more rows than this stays on one page. */
enum { MOST_UNBROKEN_ROWS = 12 };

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

/* The less the better. A table that spills is worst, and then one whose words are broken. */
static int demerits(const LatexWriter *writer)
{
    const TableLayout *layout = &writer->layout;
    return 8 * (widest(writer) > writer->form->width) +
           4 * (layout->wrapping == WRAP_INSIDE_WORDS) + 2 * (layout->blocks.count > 1) +
           (layout->wrapping == WRAP_ALL_TEXT);
}

/* Smaller type is used only where it does some good. */
static void choose_layout(LatexWriter *writer, const Tabular *tabular)
{
    lay_out(writer, tabular, usual_size);
    if (demerits(writer) == 0)
        return;
    LatexWriter smaller = *writer;
    lay_out(&smaller, tabular, small_size);
    if (demerits(&smaller) < demerits(writer) || widest(&smaller) > writer->form->width)
        *writer = smaller;
}

LatexFit tabular_latex_fit(const Tabular *tabular, const LatexForm *form)
{
    Arena arena = {0};
    LatexWriter writer = {.arena = &arena, .form = form};
    choose_layout(&writer, tabular);
    const int faults = demerits(&writer);
    arena_free(&arena);
    if (faults > 1)
        return LATEX_CUT;
    return faults == 1 || writer.type.size < usual_size.size ? LATEX_SQUEEZED : LATEX_ROOMY;
}

static void write_cell(const LatexWriter *writer, const Cell *cell)
{
    const bool bold = cell->highlight == HIGHLIGHT_BEST;
    text_add(writer->text, strncmp(cell->text, "  ", 2) == 0 ? "\\hspace*{1em}\\ignorespaces" : "");
    text_add(writer->text, bold ? "\\textbf{" : "");
    escape_latex_label(writer->text, cell->text, cell->names_method ? writer->form->looks : NULL);
    text_add(writer->text, bold ? "}" : "");
}

/* Unprinted digits make up a cell's overhang to that of its column. */
static void write_padding(const LatexWriter *writer, const Cell *cell, size_t column)
{
    const size_t longest = writer->layout.overhangs[column];
    if (longest <= cell->overhang || !strpbrk(cell->text, "0123456789"))
        return;
    const bool lacks_point = longest > 1 && !strchr(cell->text, '.');
    text_add(writer->text, lacks_point ? "\\phantom{." : "\\phantom{");
    text_repeat(writer->text, '0', longest - cell->overhang - lacks_point);
    text_add_char(writer->text, '}');
}

typedef enum { ROW_OF_GROUPS, ROW_OF_HEADINGS, ROW_OF_CELLS } LatexRowKind;

/* Writes the lines of the block's `place`th column. Several go in a box, so that a row of the table
 * stays one row of the file. */
static void write_entry(const LatexWriter *writer, const ColumnBlock *block, RowLines lines,
                        size_t place, LatexRowKind kind)
{
    const TableLayout *layout = &writer->layout;
    const size_t column = block->items[place];
    size_t count = 0, written = 0;
    for (size_t line = 0; line < lines.count; line++)
        count += *lines.cells[line * block->count + place].text != '\0';
    if (count > 1) {
        const double width = kind == ROW_OF_GROUPS ? layout_span_width(layout, block, place)
                                                   : layout->widths[column];
        const bool left = layout->tabular->columns.items[column].align == ALIGN_LEFT;
        text_printf(writer->text, "\\parbox[%c]{%.1fpt}{\\%s\\strut ",
                    kind == ROW_OF_CELLS ? 't' : 'b', width * writer->type.scale,
                    kind == ROW_OF_GROUPS ? "centering"
                    : left                ? "raggedright"
                                          : "raggedleft");
    }
    for (size_t line = 0; line < lines.count; line++) {
        const Cell *cell = &lines.cells[line * block->count + place];
        if (!*cell->text)
            continue;
        text_add(writer->text, written++ ? "\\linebreak " : "");
        write_cell(writer, cell);
        if (kind == ROW_OF_CELLS)
            write_padding(writer, cell, column);
    }
    text_add(writer->text, count > 1 ? "\\strut}" : "");
}

static void write_row(const LatexWriter *writer, const ColumnBlock *block, RowLines lines,
                      LatexRowKind kind, const char *ending)
{
    for (size_t i = 0; i < block->count; i++) {
        text_add(writer->text, i ? " & " : "");
        write_entry(writer, block, lines, i, kind);
    }
    text_add(writer->text, ending);
}

static void write_head(const LatexWriter *writer, const ColumnBlock *block)
{
    const TableLayout *layout = &writer->layout;
    const TabularColumn *columns = layout->tabular->columns.items;
    const RowLines groups = layout_groups(writer->arena, layout, block);
    Text *text = writer->text;
    text_add(text, "\\toprule\n");
    for (size_t i = 0, span = 0; groups.count > 0 && i < block->count; i += span) {
        span = layout_span(layout, block, i);
        text_add(text, i ? " & " : "");
        if (!columns[block->items[i]].group)
            continue;
        text_printf(text, "\\multicolumn{%zu}{c%s}{", span, i + span == block->count ? "@{}" : "");
        write_entry(writer, block, groups, i, ROW_OF_GROUPS);
        text_add(text, i + span == block->count ? "} \\\\\n" : "}");
    }
    for (size_t i = 0, span = 0; i < block->count; i += span) {
        span = layout_span(layout, block, i);
        if (columns[block->items[i]].group)
            text_printf(text, "\\cmidrule(l%s){%zu-%zu}%s", i + span == block->count ? "" : "r",
                        i + 1, i + span, i + span == block->count ? "\n" : "");
    }
    write_row(writer, block, layout_headings(writer->arena, layout, block), ROW_OF_HEADINGS,
              " \\\\\n");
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
        write_row(writer, block, layout_row(&scratch, &writer->layout, block, row), ROW_OF_CELLS,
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

static void write_continued(const LatexWriter *writer)
{
    const LatexForm *form = writer->form;
    text_printf(writer->text, "\\caption[%s]{Continued.%s", form->floats ? "Continued." : "",
                form->key ? " " : "");
    escape_latex_sentences(writer->text, form->key ? form->key : "", NULL);
    text_add_char(writer->text, '}');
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
    for (size_t i = 0; i < block->count; i++) {
        const size_t column = block->items[i];
        size_t widest_row = 0;
        double most = 0;
        for (size_t row = 0; row < tabular_rows(layout->tabular); row++) {
            const Cell *cell = tabular_cell(layout->tabular, row, column);
            const double width =
                cell_width(cell, writer->form->looks) -
                (layout->overhangs[column] ? layout->ruler.digit * cell->overhang : 0);
            widest_row = width > most ? row : widest_row;
            most = fmax(most, width);
        }
        text_add(writer->text, i ? " & " : "");
        if (most > 0)
            write_entry(writer, block, layout_row(writer->arena, layout, block, widest_row), i,
                        ROW_OF_CELLS);
    }
    text_add(writer->text, " \\kill\n");
}

static bool is_last(const TableLayout *layout, const ColumnBlock *block)
{
    return block + 1 == layout->blocks.items + layout->blocks.count;
}

/* Ragged lines fill nine tenths of their width. */
static double lines_of(const char *paragraph, double scale, double width)
{
    return ceil(scale * latex_width(paragraph, NULL) / (0.9 * width));
}

/* The height that a page has for blocks and notes, beside the first caption or a later one. */
static double room_for_blocks(const LatexWriter *writer, bool first)
{
    const double lines =
        lines_of(first || !writer->form->key ? writer->form->caption : writer->form->key, 1.5,
                 writer->form->width);
    return fmax(FLOAT_HEIGHT - CAPTION_LINE * (lines + 1), FLOAT_HEIGHT / 2);
}

static double height_of_notes(const LatexWriter *writer, const ColumnBlock *block)
{
    double lines = 0;
    FOR_EACH (const char *const, note, &writer->form->notes)
        lines += lines_of(*note, writer->type.scale, note_width(writer, block));
    return fmin(writer->type.leading * lines, FLOAT_HEIGHT / 2);
}

static double height_of_head(const LatexWriter *writer, const ColumnBlock *block)
{
    const size_t lines = layout_groups(writer->arena, &writer->layout, block).count +
                         layout_headings(writer->arena, &writer->layout, block).count;
    return RULES + writer->type.leading * (double)lines;
}

static double height_of_row(const LatexWriter *writer, const ColumnBlock *block, size_t row)
{
    Arena scratch = {0};
    const size_t lines = layout_row(&scratch, &writer->layout, block, row).count;
    arena_free(&scratch);
    return writer->type.leading * (double)lines;
}

/* A short block and its notes begin a new page if they would not end on this one. */
static void keep_on_one_page(const LatexWriter *writer, const ColumnBlock *block)
{
    const size_t rows = tabular_rows(writer->layout.tabular);
    if (rows > MOST_UNBROKEN_ROWS)
        return;
    double height = FLOAT_HEIGHT - room_for_blocks(writer, true) + height_of_head(writer, block) +
                    (is_last(&writer->layout, block) ? height_of_notes(writer, block) : 0);
    for (size_t row = 0; row < rows; row++)
        height += height_of_row(writer, block, row);
    text_printf(writer->text,
                "\\par\\penalty0\\ifdim\\dimexpr\\pagegoal-\\pagetotal<%.0fpt\\newpage\\fi\n",
                height);
}

static void write_longtables(const LatexWriter *writer)
{
    const TableLayout *layout = &writer->layout;
    Text *text = writer->text;
    write_type_size(writer);
    text_printf(
        text, "\\setlength{\\LTcapwidth}{\\ifdim\\linewidth<%.0fbp\\linewidth\\else %.0fbp\\fi}\n",
        floor(writer->form->width), floor(writer->form->width));
    FOR_EACH (const ColumnBlock, block, &layout->blocks) {
        const bool first = block == layout->blocks.items;
        const bool with_notes = is_last(layout, block) && writer->form->notes.count > 0;
        text_add(text, first ? "" : "\\addtocounter{table}{-1}\n");
        text_add(text, with_notes ? "\\setlength{\\LTpost}{0pt}\n" : "");
        keep_on_one_page(writer, block);
        begin_columns(writer, "longtable", block);
        write_widest_row(writer, block);
        (first ? write_caption : write_continued)(writer);
        text_add(text, " \\\\\n");
        write_head(writer, block);
        text_add(text, "\\endfirsthead\n");
        write_continued(writer);
        text_add(text, " \\\\\n");
        write_head(writer, block);
        text_add(text, "\\endhead\n\\bottomrule\n\\endfoot\n");
        write_rows(writer, block, 0, tabular_rows(layout->tabular));
        text_add(text, "\\end{longtable}\n");
        if (with_notes) {
            write_notes(writer, block);
            text_add(text, "\\bigskip\n");
        }
    }
}

typedef struct {
    size_t begun;
    double room; /* that is left in the float that is open */
} Floats;

static void begin_float(const LatexWriter *writer, Floats *floats)
{
    Text *text = writer->text;
    text_add(text, floats->begun ? "\\end{\\cgbenchfloat}\n" : "");
    text_add(text,
             floats->begun && floats->begun % MOST_WAITING_FLOATS == 0 ? "\\clearpage\n" : "");
    text_add(text, "\\begin{\\cgbenchfloat}[!tp]\n\\centering\n");
    floats->room = room_for_blocks(writer, floats->begun == 0);
    text_add(text, floats->begun ? "\\addtocounter{table}{-1}" : "");
    (floats->begun++ ? write_continued : write_caption)(writer);
    text_add(text, "\n\\smallskip");
    write_type_size(writer);
}

/* A block that is too long for one float is shared evenly among several. A short one joins the
 * float before it. */
static void write_block_in_floats(const LatexWriter *writer, const ColumnBlock *block,
                                  Floats *floats)
{
    const TableLayout *layout = &writer->layout;
    const size_t rows = tabular_rows(layout->tabular);
    const double leading = writer->type.leading;
    const double head = height_of_head(writer, block);
    double *heights = arena_new(writer->arena, double, rows), left = 0;
    for (size_t row = 0; row < rows; row++)
        left += heights[row] = height_of_row(writer, block, row);
    /* The notes go with the last row, and count as part of it. */
    const double notes = is_last(layout, block) ? height_of_notes(writer, block) : 0;
    heights[rows - 1] += notes;
    left += notes;
    for (size_t first = 0, end = 0; first < rows; first = end) {
        if (floats->begun == 0 || first > 0 || head + left > floats->room)
            begin_float(writer, floats);
        else
            text_add(writer->text, "\\medskip\n");
        const double room = fmax(floats->room - head, leading), share = left / ceil(left / room);
        double height = 0;
        while (end < rows && (end == first || (height < share && height + heights[end] <= room)))
            height += heights[end++];
        begin_columns(writer, "tabular", block);
        write_head(writer, block);
        write_rows(writer, block, first, end);
        text_add(writer->text, "\\bottomrule\n\\end{tabular}\\par\n");
        floats->room -= head + height;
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
    Floats floats = {0};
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
