/* A table as plain text, for a file or a terminal. */
#include "report/format/escape.h"
#include "report/format/table_layout.h"

enum { GAP = 2, ANY_WIDTH = 1000000 };

static double cell_width(const Cell *cell, const Looks *looks)
{
    (void)looks;
    return (double)display_width(cell->text);
}

static const Ruler text_ruler = {
    .width_of = cell_width, .digit = 1, .gap = GAP, .aligns_all = true};

typedef struct {
    TableLayout layout;
    bool coloured;
    Text *text;
    size_t spaces; /* that are written only if something follows them on the line */
} TextWriter;

static void write_cell(TextWriter *writer, const Cell *cell, size_t before, size_t after)
{
    static const char *const codes[] = {[HIGHLIGHT_BEST] = TERMINAL_BOLD,
                                        [HIGHLIGHT_GOOD] = TERMINAL_GREEN,
                                        [HIGHLIGHT_BAD] = TERMINAL_RED};
    const char *code = writer->coloured ? codes[cell->highlight] : NULL;
    writer->spaces += before;
    if (*cell->text) {
        text_repeat(writer->text, ' ', writer->spaces);
        writer->spaces = 0;
        text_add(writer->text, code ? code : "");
        escape_plain(writer->text, cell->text);
        text_add(writer->text, code ? TERMINAL_PLAIN : "");
    }
    writer->spaces += after + GAP;
}

static void end_line(TextWriter *writer)
{
    text_add_char(writer->text, '\n');
    writer->spaces = 0;
}

static size_t room_beside(const Cell *cell, double width)
{
    const size_t used = display_width(cell->text);
    return (size_t)width > used ? (size_t)width - used : 0;
}

static void write_lines(TextWriter *writer, const ColumnBlock *block, RowLines lines,
                        bool of_headings)
{
    const TableLayout *layout = &writer->layout;
    for (const Cell *cell = lines.cells; cell < lines.cells + lines.count * block->count;) {
        FOR_EACH (const size_t, column, block) {
            const size_t room = room_beside(cell, layout->widths[*column]);
            const size_t short_by =
                of_headings ? 0 : (size_t)(layout->overhangs[*column] - cell->overhang);
            const size_t after =
                layout->tabular->columns.items[*column].align == ALIGN_LEFT ? room : short_by;
            write_cell(writer, cell++, room - after, after);
        }
        end_line(writer);
    }
}

static void write_groups(TextWriter *writer, const ColumnBlock *block, RowLines lines)
{
    for (size_t line = 0; line < lines.count; line++) {
        for (size_t i = 0; i < block->count; i += layout_span(&writer->layout, block, i)) {
            const Cell *cell = &lines.cells[line * block->count + i];
            const size_t room = room_beside(cell, layout_span_width(&writer->layout, block, i));
            write_cell(writer, cell, room / 2, room - room / 2);
        }
        end_line(writer);
    }
}

/* The rule is unbroken under a group, which shows how far the group reaches. */
static void write_rule(TextWriter *writer, const ColumnBlock *block)
{
    for (size_t i = 0; i < block->count; i += layout_span(&writer->layout, block, i)) {
        text_repeat(writer->text, ' ', i ? GAP : 0);
        text_repeat(writer->text, '-', (size_t)layout_span_width(&writer->layout, block, i));
    }
    end_line(writer);
}

static void write_table(const Tabular *tabular, size_t width, bool coloured, Text *text)
{
    Arena arena = {0}, scratch = {0};
    TextWriter writer = {
        .layout = table_layout(&arena, tabular, text_ruler, (double)(width ? width : PAGE_WIDTH)),
        .coloured = coloured,
        .text = text};
    const TableLayout *layout = &writer.layout;
    FOR_EACH (const ColumnBlock, block, &layout->blocks) {
        text_add(text, block == layout->blocks.items ? "" : "\n");
        write_groups(&writer, block, layout_groups(&arena, layout, block));
        write_lines(&writer, block, layout_headings(&arena, layout, block), true);
        write_rule(&writer, block);
        for (size_t row = 0; row < tabular_rows(tabular); row++) {
            if (tabular->has_totals && row + 1 == tabular_rows(tabular))
                write_rule(&writer, block);
            write_lines(&writer, block, layout_row(&scratch, layout, block, row), false);
            arena_free(&scratch);
        }
    }
    arena_free(&arena);
}

size_t tabular_text_width(const Tabular *tabular)
{
    Arena arena = {0};
    const double width = table_layout(&arena, tabular, text_ruler, ANY_WIDTH).widest;
    arena_free(&arena);
    return (size_t)width;
}

void tabular_write_text(const Tabular *tabular, size_t width, Text *text)
{
    write_table(tabular, width, false, text);
}

void tabular_write_coloured(const Tabular *tabular, size_t width, Text *text)
{
    write_table(tabular, width, true, text);
}
