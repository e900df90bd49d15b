#include "import/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bounds.h"
#include "import/cells/cells.h"
#include "import/import.h"
#include "system/files.h"
#include "system/warning.h"

enum { ROWS_SEARCHED = 100 };

typedef struct {
    Arena *scratch;
    Error *error;
    NumberRequest request;
    const CellGrid *grid;
    CellRows rows; /* without the remarks; and once the header is found, of the data alone */
    size_t width;
    CellRow header;       /* {0} if there is none */
    bool header_is_short; /* by one cell, which has been put in front */
    bool has_row_names;
} NumberReader;

/* A number that is missing or not finite. */
static bool is_gap(const char *cell)
{
    return !cell[0] || (word_marks_failure(cell) && (cell[1] || !is_letter(cell[0])));
}

static bool is_text(const char *cell)
{
    return !is_numeral(cell) && !is_gap(cell);
}

static size_t count_cells(const CellRow *row, bool (*is_counted)(const char *))
{
    size_t count = 0;
    FOR_EACH (const char *const, cell, row)
        count += is_counted(*cell);
    return count;
}

/* -1 for any cell but plain digits. */
static double plain_integer(const char *cell)
{
    return cell[0] && !cell[count_digits(cell)] ? strtod(cell, NULL) : -1;
}

static const char *key_advice(const NumberReader *reader, const char *key)
{
    return arena_printf(reader->scratch,
                        reader->request.is_matrix ? "add %s=yes or %s=no inside matrix(...)"
                                                  : "add the line %s = yes or %s = no",
                        key, key);
}

static bool refuse_doubt(const NumberReader *reader, int line, const char *doubt, const char *key)
{
    return fail_input(reader->error, ((Place){reader->grid->file, line}), "%s; %s", doubt,
                      key_advice(reader, key));
}

static bool refuse_width(const NumberReader *reader, const CellRow *row, int model_line)
{
    return fail_input(reader->error, ((Place){reader->grid->file, row->line}),
                      "the row has %zu cells, expected %zu as on line %d", row->count,
                      reader->width, model_line);
}

/* Whether a row has numbers, or gaps in their places. Between spaces a title may hold a number too,
 * but is seldom as wide as the table. */
static bool may_be_data(const NumberReader *reader, size_t at)
{
    const CellRow *row = &reader->rows.items[at];
    const size_t filled = row_filled(row), texts = count_cells(row, is_text);
    const bool under_full_row = at > 0 && row[-1].count == reader->width && row_filled(row - 1) > 1;
    if (count_cells(row, is_numeral) == 0)
        return texts == 0 || (texts == 1 && is_text(row->items[0]) && row->count == reader->width &&
                              (filled > 1 || under_full_row));
    return reader->grid->delimiter != ' ' || row->count >= reader->width ||
           is_numeral(row->items[0]) || (under_full_row && texts == 1);
}

/* Lines such as "Run,7" may stand above a header, which has more cells than they have. */
static size_t first_data_row(const NumberReader *reader)
{
    const CellRow *rows = reader->rows.items;
    size_t first = 0, most = 0;
    while (first < reader->rows.count && !may_be_data(reader, first))
        first++;
    for (size_t r = first; r + 1 < reader->rows.count && r < first + ROWS_SEARCHED; r++) {
        const size_t texts = count_cells(&rows[r], is_text);
        const bool over_numbers = is_numeral(rows[r + 1].items[0]);
        if (r > first && texts > 1 && texts == row_filled(&rows[r]) &&
            (texts > most || (over_numbers && texts == reader->width)) &&
            may_be_data(reader, r + 1))
            return r + 1;
        if (!is_text(rows[r].items[0]))
            break;
        most = row_filled(&rows[r]) > most ? row_filled(&rows[r]) : most;
    }
    return first;
}

/* Takes the row as the header if it has a cell for each column. R gives its row names none. */
static bool take_header(NumberReader *reader, CellRow row, size_t width)
{
    const char *mark = row_cell(&row, 0);
    if (row.count > width && mark[0] && !mark[strspn(mark, "#%")]) /* NumPy's comment */
        row = (CellRow){row.items + 1, row.count - 1, row.line, false};
    while (row.count > width && !row.items[row.count - 1][0])
        row.count--;
    const bool is_short = row.count + 1 == width && !strchr("#%", mark[0]);
    if (row.count == 0 || row.is_note || (row.count != width && !is_short) ||
        (width > 2 && row_filled(&row) == 1))
        return false;
    reader->header = blank_row(reader->scratch, width, row.line);
    memcpy(reader->header.items + is_short, row.items, row.count * sizeof *row.items);
    reader->header.items[0] += strspn(reader->header.items[0], "#% ");
    reader->header_is_short = is_short;
    return true;
}

/* Whether the numbers of a row rise or fall all the way, as years or doses over columns do. */
static bool is_monotone(const CellRow *row)
{
    bool rises = true, falls = true;
    double last = NAN, next = 0;
    FOR_EACH (const char *const, cell, row) {
        if (numeral_read(&(Numerals){0}, *cell, false, &next) == NUMERAL_NONE)
            continue;
        rises &= !(next <= last);
        falls &= !(next >= last);
        last = next;
    }
    return rises || falls;
}

/* Whether the cells from `first` on count up by one. */
static bool counts_columns(const CellRow *row, size_t first)
{
    const double start = plain_integer(row_cell(row, first));
    for (size_t i = first; i < row->count; i++)
        if (start < 0 || plain_integer(row->items[i]) != start + (double)(i - first))
            return false;
    return start >= 0;
}

typedef enum { ROW_OF_DATA, ROW_OF_HEADINGS, ROW_IN_DOUBT } RowKind;

/* What the first row is, by itself and beside the next. */
static RowKind judge_first_row(const CellRow *row, const CellRow *next)
{
    enum { LEAST_YEAR = 1000 };
    bool text_over_number = false, has_text_column = false, next_has_fraction = false;
    for (size_t i = 0; i < next->count; i++) {
        text_over_number |= is_text(row_cell(row, i)) && !is_text(next->items[i]);
        has_text_column |= is_text(next->items[i]) && !word_begins_summary(next->items[i]);
        next_has_fraction |= strchr(next->items[i], '.') != NULL;
    }
    const char *corner = row->items[0];
    if (text_over_number)
        return count_cells(row, is_numeral) == 0 ? ROW_OF_HEADINGS : ROW_IN_DOUBT;
    if (!corner[0]) /* pandas numbers the columns that have no names */
        return is_text(next->items[0]) || (counts_columns(row, 1) && row->items[1][0] == '0')
                   ? ROW_OF_HEADINGS
                   : ROW_IN_DOUBT;
    if (has_text_column)
        return is_monotone(row) || word_names_aside(corner) ||
                       (corner[1] && field_from_name(corner).match)
                   ? ROW_IN_DOUBT
                   : ROW_OF_DATA;
    const double start = plain_integer(corner);
    return row->count > 1 && counts_columns(row, 0) &&
                   (start == 0 || start >= LEAST_YEAR || (row->count > 2 && next_has_fraction))
               ? ROW_IN_DOUBT
               : ROW_OF_DATA;
}

/* The row of the grid, a comment perhaps, that stands right above a row. */
static CellRow row_above(const CellGrid *grid, const CellRow *row)
{
    size_t at = 0;
    while (grid->rows.items[at].items != row->items)
        at++;
    return at > 0 ? grid->rows.items[at - 1] : (CellRow){0};
}

/* Finds the header, and leaves in `rows` those of the data. */
static bool settle_header(NumberReader *reader)
{
    const Stated stated = reader->request.header;
    size_t first = first_data_row(reader);
    if (first == reader->rows.count)
        return fail_input(reader->error, ((Place){.file = reader->grid->file}),
                          "there are no numbers, expected rows of them");
    const CellRow *row = &reader->rows.items[first];
    if (first > 0 && row[-1].count == reader->width && row->count < reader->width &&
        row_filled(row - 1) > 1)
        return refuse_width(reader, row, row[-1].line);
    const CellRow *next = first + 1 < reader->rows.count ? row + 1 : NULL;
    const RowKind kind = next ? judge_first_row(row, next) : ROW_OF_DATA;
    const bool has_text_above = first > 0 && take_header(reader, row[-1], row->count);
    const bool has_comment = !has_text_above && (kind == ROW_OF_DATA || stated != STATED_YES) &&
                             kind != ROW_OF_HEADINGS &&
                             take_header(reader, row_above(reader->grid, row), row->count);
    if (stated == STATED_NO) {
        first -= has_text_above && !reader->header_is_short && reader->grid->delimiter != ' ' &&
                 row_filled(row - 1) > 1;
        reader->header = (CellRow){0};
        reader->header_is_short = false;
    } else if (!has_text_above && !has_comment && (stated == STATED_YES || kind != ROW_OF_DATA)) {
        if (stated == UNSTATED && kind == ROW_IN_DOUBT)
            return refuse_doubt(reader, row->line, "this row may hold headings or data", "header");
        if (!next || !take_header(reader, *row, next->count))
            return fail_input(reader->error, ((Place){reader->grid->file, row->line}),
                              "the header has no rows of its width under it, expected some");
        first++;
    }
    reader->rows.items += first;
    reader->rows.count -= first;
    reader->width = reader->rows.items[0].count;
    while (reader->width > 1 && !reader->rows.items[0].items[reader->width - 1][0] &&
           !row_cell(&reader->header, reader->width - 1)[0]) /* a last delimiter */
        reader->width--;
    return true;
}

/* Whether the first column holds words. A row of totals, or a note, says nothing of that. */
static bool first_column_is_text(const NumberReader *reader)
{
    bool any = false;
    FOR_EACH (const CellRow, row, &reader->rows) {
        if (is_numeral(row->items[0]))
            return false;
        any |= is_text(row->items[0]);
    }
    return any;
}

/* Whether it holds whole numbers that rise, as R's and pandas' row names do; with `all`, by one. */
static bool first_column_numbers_rows(const NumberReader *reader, bool all)
{
    double last = -1;
    FOR_EACH (const CellRow, row, &reader->rows) {
        const double number = plain_integer(row->items[0]);
        if (number <= last || (all && number > fmax(last + 1, 1)))
            return false;
        last = number;
    }
    return true;
}

static bool settle_row_names(NumberReader *reader)
{
    static const char doubt[] = "the first column may hold the names of the rows, or data";
    const NumberRequest *request = &reader->request;
    const bool text = first_column_is_text(reader), has_header = reader->header.count > 0;
    const int line = reader->rows.items[0].line;
    /* Over two columns, a header of one word is as likely to be a title. */
    const bool one_word = reader->header_is_short && reader->width == 2;
    bool names = request->row_names == STATED_YES;
    if (request->row_names == UNSTATED && reader->width > 1) {
        if (reader->header_is_short && !text &&
            first_column_numbers_rows(reader, one_word) == one_word)
            return refuse_doubt(reader, line, doubt, "row_names");
        const char *corner = row_cell(&reader->header, 0);
        if (request->is_matrix && !text && corner[0] && word_names_aside(corner))
            return refuse_doubt(reader, line, doubt, "row_names");
        names = (has_header && !corner[0] && !one_word) || (text && request->is_matrix);
    }
    if (names && reader->width < 2)
        return fail_input(reader->error, ((Place){reader->grid->file, line}),
                          "there is only the column of names, expected numbers beside it");
    if (reader->header_is_short && !names) /* it was a title */
        reader->header = (CellRow){0};
    reader->has_row_names = names;
    return true;
}

/* Whether each number of the row is, to a hundredth, the sum or the mean of those above it. */
static bool sums_up(const CellRows *above, const CellRow *row)
{
    for (size_t i = 1; i < row->count; i++) {
        double value = 0, sum = 0, term = 0;
        if (numeral_read(&(Numerals){0}, row->items[i], false, &value) == NUMERAL_NONE)
            continue;
        FOR_EACH (const CellRow, earlier, above)
            if (numeral_read(&(Numerals){0}, row_cell(earlier, i), false, &term) != NUMERAL_NONE)
                sum += term;
        const double slack = 0.01 * fabs(value);
        if (!(fabs(sum - value) <= slack || fabs(sum / (double)above->count - value) <= slack))
            return false;
    }
    return above->count > 1;
}

static bool is_heading(const NumberReader *reader, const char *name)
{
    FOR_EACH (const char *const, heading, &reader->header)
        if (names_equal(*heading, name))
            return true;
    return false;
}

/* Leaves out the totals and the notes below the data. Among names, Total may be one too. */
static bool drop_summaries(NumberReader *reader)
{
    enum { MOST_SUMMARIES = 100 };
    const bool named = reader->has_row_names ? !is_numeral(reader->rows.items[0].items[0])
                                             : first_column_is_text(reader);
    size_t end = reader->rows.count, summaries = 0;
    while (end > 1 && reader->width > 1 && row_filled(&reader->rows.items[end - 1]) == 1 &&
           is_text(reader->rows.items[end - 1].items[0]))
        end--;
    CellRows kept = {0};
    for (size_t r = 0; r < reader->rows.count; r++) {
        const CellRow *row = &reader->rows.items[r];
        const bool is_note = r >= end || (reader->width > 1 && row_filled(row) == 1 &&
                                          is_text(row->items[0]) && (!named || row->count == 1));
        bool is_total = !is_note && word_begins_summary(row->items[0]);
        if (is_total && named) {
            is_total = reader->request.row_names == UNSTATED && !is_heading(reader, row->items[0]);
            if (is_total && (summaries++ > MOST_SUMMARIES || !sums_up(&kept, row)))
                return refuse_doubt(
                    reader, row->line,
                    "this row is named as a summary is, but is no sum or mean of those "
                    "above; delete it, or to read it as data",
                    "row_names");
        }
        if (is_note || is_total)
            warning("%s:%d: a note or a row of totals is left out", reader->grid->file, row->line);
        else
            list_push(reader->scratch, &kept, *row);
    }
    reader->rows = kept;
    return kept.count > 0 || fail_input(reader->error, ((Place){.file = reader->grid->file}),
                                        "there are only totals, expected rows of numbers");
}

static bool check_widths(const NumberReader *reader)
{
    FOR_EACH (const CellRow, row, &reader->rows)
        if (row->count < reader->width ||
            row_filled(row) > row_filled(&(CellRow){.items = row->items, .count = reader->width}))
            return refuse_width(reader, row, reader->rows.items[0].line);
    return true;
}

static const char *fault_of(const NumberReader *reader, Arena *arena, size_t row, size_t position,
                            NumeralKind kind)
{
    const CellRow *cells = &reader->rows.items[row];
    Text fault = {0};
    text_printf(&fault, "%s:%d: a cell is '%s', expected %s", reader->grid->file, cells->line,
                excerpt_of(cells->items[position]).text,
                kind == NUMERAL_AMBIGUOUS ? TWO_READINGS : "a finite number");
    const char *const equals = reader->request.is_matrix ? "=" : " = ";
    if (kind == NUMERAL_NONE && row == 0 && reader->header.count == 0 &&
        reader->request.header == UNSTATED)
        text_printf(&fault, "; if this row holds headings, add header%syes", equals);
    if (kind == NUMERAL_NONE && position == 0 && reader->request.is_matrix && reader->width > 1 &&
        reader->request.row_names == UNSTATED)
        text_add(&fault, "; if this column names the rows, add row_names=yes");
    return text_finish(&fault, arena);
}

static bool fill_table(const NumberReader *reader, Arena *arena, NumberTable *table)
{
    const size_t rows = reader->rows.count, width = reader->width - reader->has_row_names;
    Numerals numerals = {
        .rows = reader->rows.items, .count = rows, .delimiter = reader->grid->delimiter};
    double *entries = reader->request.is_matrix ? arena_new(arena, double, rows *width) : NULL;
    *table = (NumberTable){.request = reader->request,
                           .has_header = reader->header.count > 0,
                           .has_row_names = reader->has_row_names,
                           .rows = rows,
                           .entries = entries};
    for (size_t j = 0, position = reader->has_row_names; j < width; j++, position++) {
        NumberColumn column = {.heading = arena_copy(arena, row_cell(&reader->header, position)),
                               .values = entries ? NULL : arena_new(arena, double, rows)};
        for (size_t r = 0; r < rows; r++) {
            double *value = entries ? &entries[r * width + j] : &column.values[r];
            const NumeralKind kind =
                numeral_read(&numerals, reader->rows.items[r].items[position], false, value);
            *value = kind == NUMERAL_NONE ? NAN : *value;
            if (!column.fault && (kind != NUMERAL_CLEAR || !isfinite(*value)))
                column.fault = fault_of(reader, arena, r, position, kind);
        }
        if (entries && column.fault)
            return fail_input(reader->error, NOWHERE, "%s", column.fault);
        list_push(arena, &table->columns, column);
    }
    return true;
}

static bool read_grids(NumberReader *reader, const CellGrids *grids, Arena *arena,
                       NumberTable *table)
{
    reader->grid = grids->items;
    while (reader->grid->hidden && reader->grid + 1 < grids->items + grids->count)
        reader->grid++;
    if (grids->count > 1)
        warning("%s has %zu tables, and only the first%s is read", reader->request.path,
                grids->count, reader->grid > grids->items ? " that is not hidden" : "");
    FOR_EACH (const CellRow, row, &reader->grid->rows)
        if (!row_is_remark(reader->grid, row))
            list_push(reader->scratch, &reader->rows, *row);
    size_t rows = 0;
    reader->width = grid_usual_width(reader->grid, &rows);
    return settle_header(reader) && settle_row_names(reader) && drop_summaries(reader) &&
           check_widths(reader) && fill_table(reader, arena, table);
}

static bool is_same_request(const NumberRequest *a, const NumberRequest *b)
{
    return strcmp(a->path, b->path) == 0 && a->is_matrix == b->is_matrix &&
           a->header == b->header && a->row_names == b->row_names;
}

const NumberTable *number_table_read(Arena *arena, NumberTables *known, NumberRequest request,
                                     Place asked_at, Error *error)
{
    FOR_EACH (const NumberTable *const, table, known)
        if (is_same_request(&(*table)->request, &request))
            return *table;
    Arena scratch = {0};
    NumberReader reader = {.scratch = &scratch, .error = error, .request = request};
    NumberTable *table = arena_new(arena, NumberTable, 1);
    Text bytes = {0};
    CellGrids grids = {0};
    char *text = NULL;
    bool ok = file_read(request.path, MAX_DATA_BYTES, asked_at, &bytes, error) &&
              cells_decode(&scratch, request.path, text_string(&bytes), bytes.length, &text, &grids,
                           error);
    text_free(&bytes);
    ok = ok && (!text || cells_from_text(&scratch, request.path, text, 0, &grids, error)) &&
         read_grids(&reader, &grids, arena, table);
    arena_free(&scratch);
    if (ok)
        list_push(arena, known, table);
    return ok ? table : NULL;
}
