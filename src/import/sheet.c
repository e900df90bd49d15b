#include "import/sheet.h"

#include <string.h>

#include "core/base/text.h"
#include "import/titles.h"
#include "registry/aliases.h"

enum { MOST_JOINED = 12 };

static bool is_at(const SheetColumn *column, size_t position)
{
    return column->field.match && column->position == position;
}

bool sheet_locate(Sheet *sheet, ColumnId first, ColumnId last)
{
    const char *ties[COLUMN_COUNT] = {0};
    for (size_t i = 0; i < sheet->header.count; i++) {
        const Field field = field_from_name(sheet->header.items[i]);
        if (!field.match || field.column < first || field.column > last ||
            (sheet->x0.field.match && sheet->x0.position == i))
            continue;
        SheetColumn *located = &sheet->columns[field.column];
        if (field.match == located->field.match)
            ties[field.column] = sheet->header.items[i];
        if (field.match > located->field.match) {
            *located = (SheetColumn){field, i};
            ties[field.column] = NULL;
        }
    }
    for (ColumnId column = first; column <= last; column++) {
        if (!ties[column])
            continue;
        error_set(sheet->import->error, ERROR_INPUT, sheet->import->place,
                  "the columns '%s' and '%s' could both be %s, expected one",
                  excerpt_of(sheet->header.items[sheet->columns[column].position]).text,
                  excerpt_of(ties[column]).text, run_columns[column].name);
        return sheet_suggest_columns(sheet);
    }
    return true;
}

bool sheet_names_problems(const Sheet *sheet)
{
    return sheet_has(sheet, COLUMN_PROBLEM) ||
           (sheet->titled.count > 0 && sheet->titled.items[sheet->titled.count - 1].problem);
}

bool sheet_take_tag(Sheet *sheet, size_t position)
{
    enum { MOST_TAGS = 16 };
    TagColumn tag = {.position = position, .value = ""};
    tag.key = heading_as_tag(sheet->header.items[position], &tag.label);
    if (!tag.key || sheet->import->tags.count == MOST_TAGS)
        return false;
    list_push(sheet->import->arena, &sheet->import->tags, tag);
    return true;
}

bool sheet_uses(const Sheet *sheet, size_t position)
{
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        if (sheet_has(sheet, column) && sheet->columns[column].position == position)
            return true;
    FOR_EACH (const TagColumn, tag, &sheet->import->tags)
        if (tag->position == position)
            return true;
    return is_at(&sheet->x0, position) || is_at(&sheet->measure, position) ||
           (sheet->skipped && position < sheet->header.count && sheet->skipped[position]);
}

bool sheet_suggest_columns(const Sheet *sheet)
{
    enum { MOST_SHOWN = 30 };
    size_t rows = 0, counts[COLUMN_COUNT] = {0};
    const size_t width =
        sheet->header.count ? sheet->header.count : grid_usual_width(&sheet->grid, &rows);
    FOR_EACH (const char *const, heading, &sheet->header)
        counts[field_from_name(*heading).column] += field_from_name(*heading).match != MATCH_NONE;
    /* The list keeps what each heading says, units included, and decides nothing else. */
    StringList items = {0};
    size_t unknown = 0;
    for (size_t i = 0; i < width && i < MOST_SHOWN; i++) {
        const char *heading = row_cell(&sheet->header, i);
        const Field field = field_from_name(heading);
        const char *item = field.match && counts[field.column] == 1 ? field_name(field)
                           : word_names_x0(heading)                 ? "x0"
                                                                    : "?";
        if (field.column == COLUMN_PROBLEM && item[0] != '?' && strchr(heading, '/'))
            item = "problem/n";
        unknown += item[0] == '?';
        list_push(sheet->import->arena, &items, item);
    }
    if (unknown > 1 && items.items[0][0] == '?' && counts[COLUMN_PROBLEM] == 0 &&
        !sheet->numbers_problems)
        items.items[0] = "problem";
    Error *error = sheet->import->error;
    error_append(
        error,
        "; say what each column is with --columns %s%s, where each ? is one of problem, n, "
        "x0, method, status, ni, nf, ng and cpu, a method's cells as in PRP:ni/nf/ng, or - "
        "to skip it",
        strings_join(sheet->import->arena, &items, ","), width > MOST_SHOWN ? ",?" : "");
    if (counts[COLUMN_METHOD] > 0 && counts[COLUMN_PROBLEM] == 0 && !sheet_names_problems(sheet) &&
        !sheet->import->options->transpose)
        error_append(error, ". If the rows are methods and the columns problems, add --transpose");
    return false;
}

bool sheet_is_subheader(const Sheet *sheet, const CellRow *row)
{
    FOR_EACH (const char *const, cell, row)
        if (is_digit((*cell)[0]))
            return false;
    /* A heading that spans both rows stands in each. */
    const size_t at = sheet->columns[COLUMN_PROBLEM].position;
    const char *problem = sheet_has(sheet, COLUMN_PROBLEM) ? row_cell(row, at) : "";
    if (problem[0] && sheet->grid.delimiter != ' ' &&
        !names_equal(problem, sheet->header.items[at]))
        return false;
    if (count_cost_formats(row) > 0)
        return true;
    const bool is_next =
        sheet->body < sheet->grid.rows.count && row == &sheet->grid.rows.items[sheet->body];
    return is_next && count_cost_formats(&sheet->header) > 1 && row_filled(row) > 1 &&
           !status_in_row(row) && sheet->grid.delimiter != ' ';
}

bool sheet_is_note(const Sheet *sheet, const CellRow *row)
{
    const char *first = row_cell(row, 0);
    if (row_is_remark(&sheet->grid, row))
        return true;
    if (sheet->grid.delimiter != ' ')
        return strncmp(first, "Table ", strlen("Table ")) == 0 && row_filled(row) == 1;
    return (names_equal(first, "Table") && strchr("123456789IV", row_cell(row, 1)[0]) &&
            !cell_has_parts(row->items[row->count - 1])) ||
           names_equal(first, "Note:") || names_equal(first, "Notes:") ||
           names_equal(first, "(Continued)");
}

static bool take_unit(Import *import, const char *note, Place place)
{
    const double unit = note_time_unit(note);
    if (unit > 0 && import->per_second > 0 && unit != import->per_second)
        return fail_input(
            import->error, place,
            "this line names another unit of time than one above it, expected one unit");
    if (unit > 0)
        import->per_second = unit;
    return true;
}

static void take_legend(Sheet *sheet, const char *note, Place place)
{
    const CellFormat format = note_cell_format(note);
    if (format.count > 0 && sheet->format.count == 0)
        sheet->format = format;
    else if (format.count > 0 && !cell_formats_agree(&format, &sheet->format))
        sheet->conflicting_format = place;
}

bool sheet_is_stated_heading(const Sheet *sheet, const CellRow *row)
{
    return sheet->stated && row->count == sheet->header.count && row_filled(row) > 1 &&
           !sheet_is_note(sheet, row);
}

bool sheet_read_notes(Sheet *sheet)
{
    Text note = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sheet->grid.rows.count; i++) {
        const CellRow *row = &sheet->grid.rows.items[i];
        if (i >= sheet->titles && !(row->items[0][0] && row_filled(row) == 1) &&
            !sheet_is_note(sheet, row))
            continue;
        text_truncate(&note, 0);
        FOR_EACH (const char *const, cell, row)
            text_printf(&note, "%s ", *cell);
        const Place place = {sheet->grid.file, row->line};
        take_legend(sheet, text_string(&note), place);
        /* The unit in a heading is that of its own column. */
        if (!sheet_is_stated_heading(sheet, row))
            ok = take_unit(sheet->import, text_string(&note), place);
    }
    text_free(&note);
    FOR_EACH (const CellRow, row, &sheet->grid.shared_notes) {
        if (sheet->format.count == 0)
            sheet->format = note_cell_format(row->items[0]);
        if (sheet->import->per_second == 0)
            sheet->import->per_second = note_time_unit(row->items[0]);
    }
    return ok;
}

static void take_title_format(Sheet *sheet, const CellRow *row)
{
    FOR_EACH (const char *const, title, row) {
        const CellFormat format = cell_format_parse(*title);
        if (sheet->common.count == 0 && field_is_cost(format.parts[0]))
            sheet->common = format;
    }
}

/* A format of several parts may stand anywhere in a title or note. A format of one part is a whole
 * title, or the name of the sheet or the file. */
bool sheet_take_noted_format(Sheet *sheet)
{
    if (sheet->conflicting_format.line > 0)
        return fail_input(sheet->import->error, sheet->conflicting_format,
                          "this legend differs from one above it, expected one for the whole file");
    sheet->common = sheet->format;
    for (size_t i = 0; i < sheet->grid.rows.count && sheet->common.count == 0; i++)
        if (i < sheet->titles || sheet->grid.rows.items[i].is_note)
            take_title_format(sheet, &sheet->grid.rows.items[i]);
    FOR_EACH (const CellRow, row, &sheet->grid.shared_notes)
        take_title_format(sheet, row);
    bool has_parts = false;
    for (size_t i = 0; i < sheet->header.count; i++)
        has_parts |= sheet->contents[i].has_parts && !sheet_uses(sheet, i);
    if (sheet->common.count > 0 || has_parts)
        return true;
    const CellFormat named = cell_format_parse(sheet->name);
    if (field_is_cost(named.parts[0])) {
        sheet->common = named;
        import_notice(sheet->import, NOTICE_NAMED_COST);
    } else if (sheet->numbers_problems) {
        sheet->common = cell_format_parse(run_columns[COLUMN_CPU].name);
        import_notice(sheet->import, NOTICE_MATRIX_COST);
    }
    return true;
}

static bool is_value(const char *word)
{
    return is_numeral(word) || strchr(word, '/') || word_marks_failure(word);
}

static bool is_status_at(const Sheet *sheet, size_t position)
{
    return position < sheet->header.count &&
           field_from_name(sheet->header.items[position]).column == COLUMN_STATUS;
}

static bool is_known_problem(const char *const *words, size_t count)
{
    Arena arena = {0};
    const bool known = problem_meanings(&arena, join_words(&arena, words, count)).count > 0;
    arena_free(&arena);
    return known;
}

/* How many of `spare` more words belong to the name that begins at `words`. In "Raydan 1 1000" the
 * 1 does, unless it could as well be a stray number or the 1 of "1 000". */
static size_t words_of_name(const char *const *words, size_t spare, bool has_parts)
{
    size_t count = 1, letters = 0;
    for (; count <= spare && count < MOST_JOINED; count++) {
        const bool small =
            count_digits(words[count]) == strlen(words[count]) && strlen(words[count]) <= 2;
        if (is_value(words[count]) && !small)
            break;
        if (small && letters == 0)
            letters = count;
    }
    if (letters == 0 || is_known_problem(words, count))
        return count;
    const bool splits_number = words[count][0] == '0' || is_known_problem(words, letters);
    return has_parts && !splits_number ? count : letters;
}

/* A row that leaves out its problem: it has the sizes, perhaps its own number, and the results. */
static bool align_continued(const Sheet *sheet, CellRow *row, size_t problem, size_t sizes)
{
    const size_t width = sheet->header.count, missing = width - row->count;
    if (missing != 1 && missing != problem + 1)
        return false;
    const size_t before = problem + 1 - missing;
    for (size_t i = 0; i < before + sizes && i < row->count; i++)
        if (!is_numeral(row->items[i]) && !is_at(&sheet->x0, i + missing))
            return false;
    if (before >= row->count ||
        !(is_digit(row->items[before][0]) || is_at(&sheet->x0, problem + 1)))
        return false;
    CellRow whole = blank_row(sheet->import->arena, width, row->line);
    for (size_t i = 0; i < row->count; i++)
        whole.items[i < before ? i : i + missing] = row->items[i];
    *row = whole;
    return true;
}

void spaced_align_row(const Sheet *sheet, CellRow *row)
{
    Arena *arena = sheet->import->arena;
    const size_t width = sheet->header.count, problem = sheet->columns[COLUMN_PROBLEM].position;
    if (!sheet_has(sheet, COLUMN_PROBLEM))
        return;
    size_t sizes = 0;
    while (is_at(&sheet->columns[COLUMN_N], problem + 1 + sizes) ||
           is_at(&sheet->columns[COLUMN_M], problem + 1 + sizes) ||
           is_at(&sheet->x0, problem + 1 + sizes))
        sizes++;
    if (row->count < width && align_continued(sheet, row, problem, sizes))
        return;

    /* The number of a row may be left out. */
    const bool unnumbered =
        problem == 1 && word_names_aside(sheet->header.items[0]) && !is_digit(row->items[0][0]) &&
        (row->count < width || is_numeral(row_cell(row, 1)) || sheet->header.items[0][0] == '#');
    const size_t count = row->count + unnumbered;
    if (count < width || (count == width && !unnumbered))
        return;
    size_t spare = count - width, last_words = 1;
    const bool status_last = is_status_at(sheet, width - 1);
    while (status_last && last_words <= spare &&
           !is_value(row->items[row->count - last_words - 1]) && problem + 2 < width)
        last_words++;
    const bool name_may_grow = !is_at(&sheet->columns[COLUMN_METHOD], problem + 1) &&
                               !is_status_at(sheet, problem + 1) && problem + 1 < width;
    const bool has_parts =
        strchr(row->items[row->count - 1], '/') || strchr(row_cell(row, row->count - 2), '/');

    CellRow whole = blank_row(arena, width, row->line);
    size_t at = 0;
    for (size_t column = unnumbered; column < width; column++) {
        const char *const *words = row->items + at;
        size_t taken = 1;
        if (column == problem && name_may_grow)
            taken = words_of_name(words, spare - (last_words - 1), has_parts);
        else if (is_status_at(sheet, column) && !is_value(words[0]))
            while (taken <= spare && (column == width - 1 || !is_value(words[taken])))
                taken++;
        whole.items[column] = taken > 1 ? join_words(arena, words, taken) : words[0];
        at += taken;
        spare -= taken - 1;
    }
    if (spare == 0)
        *row = whole;
}

/* The header comes again in files that were joined, and in tables over several pages. */
static bool repeats_header(const Sheet *sheet, const CellRow *row)
{
    enum { MOST_HEADER_ROWS = 4 };
    for (size_t r = sheet->body; r > 0 && sheet->body - r < MOST_HEADER_ROWS; r--) {
        const CellRow *above = &sheet->grid.rows.items[r - 1];
        if (row->count == above->count && row_repeats(row, above))
            return true;
    }
    return sheet->titles < sheet->body &&
           row_repeats(row, &sheet->grid.rows.items[sheet->titles]) &&
           row_filled(&sheet->grid.rows.items[sheet->titles]) > 1;
}

/* PrettyTables.jl prints each column's type under its name. */
static bool names_types(const CellRow *row)
{
    FOR_EACH (const char *const, cell, row)
        if ((*cell)[0] && !word_names_type(*cell))
            return false;
    return true;
}

static void note_contents(Sheet *sheet, const CellRow *row)
{
    for (size_t i = 0; i < row->count && i < sheet->header.count; i++) {
        ColumnContent *content = &sheet->contents[i];
        const char *cell = row->items[i];
        Status status = STATUS_FAILED;
        if (!cell[0] || content->has_parts ||
            (content->has_number && is_digit(cell[0]) && !strchr(cell, '/')))
            continue;
        if (cell_has_parts(cell))
            content->has_parts = true;
        else if (is_numeral(cell))
            content->has_number |= strcmp(cell, "-1") != 0;
        else if (!content->has_text && !(content->has_number && cell[0] == '-'))
            content->has_text =
                !status_from_word(strrchr(cell, '/') ? strrchr(cell, '/') + 1 : cell, &status);
    }
}

/* Under --titles any title names what the columns lack, but prose gives way to a heading above it.
 */
static void take_title(Sheet *sheet, const CellRow *row, bool *under_heading)
{
    Import *import = sheet->import;
    const bool has_problem = sheet_has(sheet, COLUMN_PROBLEM);
    const char *problem = has_problem ? NULL : title_name(import->arena, row, COLUMN_PROBLEM);
    const char *method = title_name(import->arena, row, COLUMN_METHOD);
    const bool is_heading = row_cell(row, 0)[0] == '#' || problem || method;
    if (import->options->titles && !problem && !method && (is_heading || !*under_heading))
        *(has_problem ? &method : &problem) = title_text(import->arena, row);
    *under_heading |= is_heading;
    if (!problem && !method)
        return;
    const TitledRows last =
        sheet->titled.count > 0 ? sheet->titled.items[sheet->titled.count - 1] : (TitledRows){0};
    list_push(import->arena, &sheet->titled,
              (TitledRows){sheet->rows.count, problem ? problem : last.problem,
                           method ? method : last.method});
}

/* The rows of a large file are not copied for as long as they are the grid's own. */
static void keep_row(Sheet *sheet, CellRow row)
{
    CellRows *rows = &sheet->rows;
    CellRow *own = sheet->grid.rows.items + sheet->body;
    if (rows->capacity == 0 && own[rows->count].items == row.items) {
        *rows = (CellRows){.items = own, .count = rows->count + 1};
        return;
    }
    if (rows->capacity == 0) {
        const size_t count = rows->count;
        *rows = (CellRows){0};
        for (size_t r = 0; r < count; r++)
            list_push(sheet->import->arena, rows, own[r]);
    }
    list_push(sheet->import->arena, rows, row);
}

void sheet_collect_rows(Sheet *sheet)
{
    enum { ROWS_JUDGED = 10000 };
    Import *import = sheet->import;
    sheet->contents = arena_new(import->arena, ColumnContent, sheet->header.count);
    bool under_heading = false;
    for (size_t r = 0; r < sheet->grid.rows.count; r++) {
        CellRow row = sheet->grid.rows.items[r];
        if (row.is_note)
            take_title(sheet, &row, &under_heading);
        if (r < sheet->body || sheet_is_note(sheet, &row) || repeats_header(sheet, &row) ||
            (r == sheet->body && names_types(&row)))
            continue;
        if (sheet->grid.delimiter == ' ' && !sheet_is_subheader(sheet, &row))
            spaced_align_row(sheet, &row);
        if (sheet->rows.count < ROWS_JUDGED || !sheet_has(sheet, COLUMN_METHOD))
            note_contents(sheet, &row);
        keep_row(sheet, row);
        under_heading = false;
    }
    /* LaTeX's caption may stand below its table, but no other title names the rows above it. */
    if (sheet->titled.count > 0 && sheet->titled.items[0].row == sheet->rows.count) {
        sheet->titled.items[0].row = 0;
        sheet->titled.count = sheet->grid.delimiter == '&';
    }
    sheet->first_width = sheet->rows.count > 0 ? sheet->rows.items[0].count : 0;
    import->numerals = (Numerals){.rows = sheet->rows.items,
                                  .count = sheet->rows.count,
                                  .delimiter = sheet->grid.delimiter,
                                  .stated_mark = import->options->decimal_mark};
}
