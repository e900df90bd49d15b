#include "report/format/tabular.h"

#include <math.h>

#include "report/format/escape.h"

void tabular_column(Tabular *tabular, const char *heading, Align align)
{
    list_push(tabular->arena, &tabular->columns,
              (TabularColumn){.heading = heading, .align = align});
}

Tabular tabular_with_key(Arena *arena, const char *heading)
{
    Tabular tabular = {.arena = arena, .key_columns = 1};
    tabular_column(&tabular, heading, ALIGN_LEFT);
    return tabular;
}

void tabular_add_cell(Tabular *tabular, Cell cell)
{
    list_push(tabular->arena, &tabular->cells, cell);
}

void tabular_add(Tabular *tabular, const char *text)
{
    tabular_add_cell(tabular, (Cell){.text = text, .key = NAN});
}

size_t tabular_rows(const Tabular *tabular)
{
    return tabular->columns.count ? tabular->cells.count / tabular->columns.count : 0;
}

const Cell *tabular_cell(const Tabular *tabular, size_t row, size_t column)
{
    return &tabular->cells.items[row * tabular->columns.count + column];
}

/* A format without headings over several columns repeats the group's in each. */
static const char *full_heading(const Tabular *tabular, const TabularColumn *column)
{
    return column->group ? arena_printf(tabular->arena, "%s %s", column->group, column->heading)
                         : column->heading;
}

void tabular_write_markdown(const Tabular *tabular, Text *text)
{
    FOR_EACH (const TabularColumn, column, &tabular->columns) {
        text_add(text, "| ");
        escape_markdown(text, full_heading(tabular, column));
        text_add_char(text, ' ');
    }
    text_add(text, "|\n");
    FOR_EACH (const TabularColumn, column, &tabular->columns)
        text_add(text, column->align == ALIGN_RIGHT ? "| ---: " : "| --- ");
    text_add(text, "|\n");
    for (size_t row = 0; row < tabular_rows(tabular); row++) {
        for (size_t column = 0; column < tabular->columns.count; column++) {
            const Cell *cell = tabular_cell(tabular, row, column);
            text_add(text, cell->highlight == HIGHLIGHT_BEST ? "| **" : "| ");
            escape_markdown(text, cell->text);
            text_add(text, cell->highlight == HIGHLIGHT_BEST ? "** " : " ");
        }
        text_add(text, "|\n");
    }
}

static void write_html_cell(const Tabular *tabular, const Cell *cell, Align align, Text *text)
{
    static const char *const classes[] = {
        [HIGHLIGHT_NONE] = "",          [HIGHLIGHT_BEST] = " best", [HIGHLIGHT_FAILED] = " failed",
        [HIGHLIGHT_MARKED] = " marked", [HIGHLIGHT_GOOD] = " good", [HIGHLIGHT_BAD] = " bad"};
    text_printf(text, "<td class=\"%s%s\"", align == ALIGN_LEFT ? "left" : "right",
                classes[cell->highlight]);
    if (isinf(cell->key))
        text_add(text, " data-key=\"last\"");
    else if (!isnan(cell->key))
        text_printf(text, " data-key=\"%.12g\"", cell->key);
    if (cell->tip > 0) {
        text_add(text, " title=\"");
        escape_html(text, tabular->tips.items[cell->tip - 1]);
        text_add_char(text, '"');
    }
    text_add_char(text, '>');
    escape_html(text, cell->text);
    text_add(text, "</td>");
}

static void write_html_row(const Tabular *tabular, size_t row, Text *text)
{
    text_add(text, "<tr>");
    for (size_t column = 0; column < tabular->columns.count; column++)
        write_html_cell(tabular, tabular_cell(tabular, row, column),
                        tabular->columns.items[column].align, text);
    text_add(text, "</tr>\n");
}

void tabular_write_html(const Tabular *tabular, const char *id, size_t most_rows, Text *text)
{
    text_printf(text, "<div class=\"scroll\" tabindex=\"0\"><table id=\"%s\">\n<thead><tr>", id);
    FOR_EACH (const TabularColumn, column, &tabular->columns) {
        text_printf(text, "<th scope=\"col\" class=\"%s\"><button type=\"button\">",
                    column->align == ALIGN_LEFT ? "left" : "right");
        escape_html(text, full_heading(tabular, column));
        text_add(text, "</button></th>");
    }
    text_add(text, "</tr></thead>\n<tbody>\n");
    const size_t rows = tabular_rows(tabular) - tabular->has_totals;
    for (size_t row = 0; row < rows && row < most_rows; row++)
        write_html_row(tabular, row, text);
    text_add(text, "</tbody>");
    if (tabular->has_totals) {
        text_add(text, "<tfoot>\n");
        write_html_row(tabular, rows, text);
        text_add(text, "</tfoot>");
    }
    text_add(text, "</table></div>\n");
}
