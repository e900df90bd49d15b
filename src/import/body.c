#include "import/body.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bounds.h"
#include "import/pending_run.h"
#include "import/repeats.h"

/* The cell of the row in hand; empty if the file has no such column. */
static const char *sheet_cell(const Sheet *sheet, ColumnId column)
{
    return sheet_has(sheet, column) ? row_cell(sheet->row, sheet->columns[column].position) : "";
}

/* Whether two rows differ in their starting point alone. */
static bool starts_tell_rows_apart(Sheet *sheet)
{
    static const ColumnId keys[] = {COLUMN_N, COLUMN_M, COLUMN_METHOD, COLUMN_START};
    Arena arena = {0};
    Index seen = {0};
    Text key = {0};
    const char *problem = "", *cells[COUNT_OF(keys)] = {0};
    bool differ = false;
    for (size_t r = 0; r < sheet->rows.count && !differ; r++) {
        sheet->row = &sheet->rows.items[r];
        const bool continued = !sheet_cell(sheet, COLUMN_PROBLEM)[0];
        problem = continued ? problem : sheet_cell(sheet, COLUMN_PROBLEM);
        text_truncate(&key, 0);
        text_add(&key, problem);
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            if (!cells[i] || !continued || sheet_cell(sheet, keys[i])[0])
                cells[i] = sheet_cell(sheet, keys[i]);
            text_printf(&key, "\n%s", cells[i]);
        }
        const CellRow *first =
            &sheet->rows.items[index_intern(&arena, &seen, text_string(&key), r)];
        differ = !names_equal(row_cell(first, sheet->x0.position),
                              row_cell(sheet->row, sheet->x0.position));
    }
    text_free(&key);
    arena_free(&arena);
    return differ;
}

/* Decides whether names hold sizes, and whether starting points tell instances apart. */
static void sheet_survey_instances(Sheet *sheet)
{
    Import *import = sheet->import;
    for (size_t r = 0; r < sheet->rows.count && import->labels == LABELS_FOREIGN; r++) {
        sheet->row = &sheet->rows.items[r];
        name_sizes_offer(import->arena, &import->sizes, sheet_cell(sheet, COLUMN_PROBLEM));
    }
    /* Programs log the start beside each run, and it is then no part of the problem's name. */
    if (sheet->x0.field.match && !sheet->stated && sheet->results.count == 0 &&
        !starts_tell_rows_apart(sheet)) {
        import_ignore(import, sheet->header.items[sheet->x0.position]);
        sheet->x0 = (SheetColumn){0};
    }
    sheet->row = NULL;
}

static bool refuse_width(const Sheet *sheet, const char *hint)
{
    return fail_import(sheet->import, "the row has %zu cells, expected %zu as in %s; %s",
                       sheet->row->count, sheet->header.count,
                       sheet->stated ? "--columns" : "the header", hint);
}

/* Whether the row reaches a place in the header; an error if not. */
static bool sheet_reaches(const Sheet *sheet, size_t position)
{
    const bool may_be_title =
        sheet->row->count == 1 && !(sheet_names_problems(sheet) &&
                                    (sheet_has(sheet, COLUMN_METHOD) || sheet->results.count > 0));
    return position < sheet->row->count ||
           refuse_width(sheet,
                        may_be_title
                            ? "if it is a title that names a problem or a method, add --titles"
                            : "is it cut short?");
}

/* Some programs end every row with a delimiter. */
static bool is_too_long(const Sheet *sheet)
{
    bool padded = sheet->row->count == sheet->first_width;
    for (size_t i = sheet->header.count; padded && i < sheet->row->count; i++)
        padded = sheet->row->items[i][0] == '\0';
    return sheet->row->count > sheet->header.count && !padded;
}

static bool is_summary(const Sheet *sheet)
{
    const char *problem = sheet_cell(sheet, COLUMN_PROBLEM), *first = row_cell(sheet->row, 0);
    if (sheet_cell(sheet, COLUMN_METHOD)[0])
        return sheet->import->labels == LABELS_FOREIGN &&
               word_is_total(sheet_has(sheet, COLUMN_PROBLEM) ? problem : first);
    if (word_begins_summary(problem) || word_begins_summary(first))
        return true;
    /* "Total variation" with a size is a problem. */
    const bool sized = is_numeral(sheet_cell(sheet, COLUMN_N));
    return !sized && words_begin_summary(problem[0] ? problem : first, sheet_has(sheet, COLUMN_N));
}

/* Moves to the next row of data. */
static bool sheet_next_row(Sheet *sheet)
{
    for (size_t r = sheet->row ? (size_t)(sheet->row - sheet->rows.items) + 1 : 0;
         r < sheet->rows.count; r++) {
        sheet->row = &sheet->rows.items[r];
        sheet->import->place.line = sheet->row->line;
        while (sheet->next_title < sheet->titled.count &&
               sheet->titled.items[sheet->next_title].row <= r)
            sheet->next_title++;
        if (!is_summary(sheet))
            return true;
        import_notice(sheet->import, NOTICE_SUMMARY);
    }
    return false;
}

static bool refuse_long_row(const Sheet *sheet)
{
    return refuse_width(sheet, "a name or a number that holds the delimiter needs quotes");
}

/* The cell of a result. Under --blank failed, a blank in a column that is in use marks a failure.
 */
static const char *result_cell(const Sheet *sheet, size_t position, Field field)
{
    const char *cell = row_cell(sheet->row, position);
    if (cell[0] || !sheet->import->options->blank_fails || position >= sheet->header.count)
        return cell;
    if (field.column == COLUMN_STATUS && field.codes != CODES_FAULT)
        return "failed";
    const ColumnContent *content = &sheet->contents[position];
    return field_is_cost(field) && (content->has_number || content->has_parts) ? "NaN" : "";
}

/* A transposed heading such as n=100 gives the size of the file's one problem. */
static const char *size_alone(const Sheet *sheet, const char *name)
{
    char word[16] = "";
    const size_t length = strcspn(name, "=");
    if (!sheet->import->options->transpose || !name[length] || length >= sizeof word)
        return NULL;
    const char *size = name + length + 1 + strspn(name + length + 1, " ");
    return field_from_name(memcpy(word, name, length)).column == COLUMN_N && is_numeral(size)
               ? size
               : NULL;
}

/* Reads what names the row's run. A blank problem is that of the row before. */
static bool sheet_read_instance(Sheet *sheet, PendingRun *pending)
{
    static const ColumnId numbers[] = {COLUMN_N, COLUMN_M, COLUMN_START};
    Import *import = sheet->import;
    Instance *instance = &pending->record.instance;
    const TitledRows titled =
        sheet->next_title > 0 ? sheet->titled.items[sheet->next_title - 1] : (TitledRows){0};
    instance->problem = sheet_cell(sheet, COLUMN_PROBLEM);
    const char *size = size_alone(sheet, instance->problem);
    pending->row = sheet->row;
    FOR_EACH (TagColumn, tag, &import->tags) {
        const bool continued = sheet_has(sheet, tag->label) && !sheet_cell(sheet, tag->label)[0];
        if (!continued || row_cell(sheet->row, tag->position)[0])
            tag->value = row_cell(sheet->row, tag->position);
    }
    pending->x0 = sheet->x0.field.match ? row_cell(sheet->row, sheet->x0.position) : "";
    if (sheet->numbers_problems) {
        instance->problem =
            arena_printf(import->arena, "%zu", (size_t)(sheet->row - sheet->rows.items) + 1);
    } else if (!sheet_has(sheet, COLUMN_PROBLEM) || size) {
        instance->problem = titled.problem ? titled.problem : sheet->name;
        if (!titled.problem)
            import_notice_once(import, NOTICE_FILE_PROBLEM);
        if (size && !import_cell(import, pending, field_of(COLUMN_N), size))
            return false;
    } else if (!instance->problem[0]) {
        instance->problem = sheet->last.problem;
        if (!pending->x0[0] && sheet->last_x0)
            pending->x0 = sheet->last_x0;
        if (!sheet_cell(sheet, COLUMN_N)[0]) {
            instance->n = sheet->last.n;
            instance->m = sheet->last.m;
        }
    }
    pending->record.method = sheet_has(sheet, COLUMN_METHOD) ? sheet_cell(sheet, COLUMN_METHOD)
                             : titled.method                 ? titled.method
                                                             : sheet->name;
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (!import_cell(import, pending, field_of(numbers[i]), sheet_cell(sheet, numbers[i])))
            return false;
    sheet->last = *instance;
    sheet->last_x0 = pending->x0;
    return true;
}

/* `results` has a bit for each column of runs.csv that the wide form gives. */
static bool compile_condition(const Sheet *sheet, unsigned results)
{
    Import *import = sheet->import;
    unsigned columns = results | 1U << COLUMN_N;
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        columns |= sheet_has(sheet, column) ? 1U << column : 0;
    if (columns & 1U << COLUMN_F)
        columns |= 1U << COLUMN_MINIMUM;
    const CellRow *own = sheet->stated ? &sheet->headings : &sheet->header;
    CellRow headings = blank_row(import->arena, own->count, own->line);
    for (size_t i = 0; i < own->count; i++) {
        const char *metric = i < sheet->metric_names.count ? sheet->metric_names.items[i] : NULL;
        headings.items[i] = metric ? metric : own->items[i];
    }
    FOR_EACH (const ResultColumn, column, &sheet->results) /* each is of one method alone */
        if (column->method && column->position < headings.count)
            headings.items[column->position] = "";
    return solved_if_compile(import->arena, import->options->solved_if, columns, &headings,
                             import->place, &import->solved_if, import->error);
}

static void read_metrics(Sheet *sheet, Run *run)
{
    Import *import = sheet->import;
    for (size_t i = 0; i < sheet->metric_names.count; i++) {
        const char **name = &sheet->metric_names.items[i], *cell = row_cell(sheet->row, i);
        if (!*name || !cell[0])
            continue;
        char *end = NULL;
        double value = strtod(cell, &end);
        if (!*end || numeral_read(&import->numerals, cell, false, &value) == NUMERAL_CLEAR) {
            metric_add(import->arena, &run->metrics, *name, value);
        } else { /* somebody's notes */
            import_ignore(import, *name);
            *name = NULL;
        }
    }
}

/* The status of a row with cells too many, if it is a word for a failure and the surplus can have
 * moved only costs, which do not count. NULL otherwise. */
static const char *plain_failure(const Sheet *sheet)
{
    const SheetColumn *column = &sheet->columns[COLUMN_STATUS];
    size_t last_name = sheet->x0.position;
    for (ColumnId name = COLUMN_PROBLEM; name <= COLUMN_START; name++)
        if ((name <= COLUMN_METHOD || name == COLUMN_START) &&
            sheet->columns[name].position > last_name)
            last_name = sheet->columns[name].position;
    if (!column->field.match || column->field.codes == CODES_FAULT || column->position < last_name)
        return NULL;
    /* A status that comes after the costs has moved along with them. */
    const size_t furthest = column->position + sheet->row->count - sheet->header.count;
    size_t at = column->position;
    if (is_numeral(row_cell(sheet->row, at)))
        for (at = last_name + 1; at < furthest; at++)
            if (!is_numeral(sheet->row->items[at]))
                return NULL;
    const char *cell = row_cell(sheet->row, at);
    Status status = STATUS_SOLVED;
    const bool known = import_stated_status(sheet->import, cell, &status) ||
                       (cell[0] && status_from_word(cell, &status));
    return known && status != STATUS_SOLVED && status != STATUS_SMALL_CHANGE ? cell : NULL;
}

static bool read_row_too_long(Sheet *sheet)
{
    Import *import = sheet->import;
    PendingRun pending = pending_run_blank();
    const char *status = plain_failure(sheet);
    refuse_long_row(sheet);
    if (!status)
        return false;
    import_defer(import, &pending);
    return sheet_read_instance(sheet, &pending) &&
           import_cell(import, &pending, sheet->columns[COLUMN_STATUS].field, status) &&
           import_run(import, &pending);
}

static bool read_long_row(Sheet *sheet)
{
    Import *import = sheet->import;
    PendingRun pending = pending_run_blank();
    if (is_too_long(sheet))
        return read_row_too_long(sheet);
    if (!sheet_read_instance(sheet, &pending))
        return false;
    size_t furthest = 0;
    for (ColumnId column = 0; column < COLUMN_COUNT; column++) {
        const SheetColumn *located = &sheet->columns[column];
        if (located->position > furthest)
            furthest = located->position;
        if (column > COLUMN_METHOD && located->field.match &&
            !import_cell(import, &pending, located->field,
                         result_cell(sheet, located->position, located->field)))
            return false;
    }

    /* A failure may leave out its costs. A success that does may have lost digits too. */
    const bool failure = pending.has_status
                             ? pending.record.run.status != STATUS_SOLVED || pending.status_unknown
                             : pending.marked;
    if (!failure && !sheet_reaches(sheet, furthest))
        return false;
    if (!failure && !pending.has_status && sheet_has(sheet, COLUMN_STATUS))
        return fail_import(import, "status is blank, expected a word such as solved or failed");
    read_metrics(sheet, &pending.record.run);
    return import_run(import, &pending);
}

/* The long form has a row for each run. */
static bool long_form_read(Sheet *sheet)
{
    sheet->import->has_status_column = sheet_has(sheet, COLUMN_STATUS);
    if (!compile_condition(sheet, 0))
        return false;
    while (sheet_next_row(sheet))
        if (!read_long_row(sheet))
            return false;
    return true;
}

enum { COUNTS = COLUMN_NG - COLUMN_NI + 1 };

typedef struct {
    const char *label;  /* NULL for that of the row */
    unsigned fields;    /* a bit for each column of runs.csv that the method has */
    PendingRun pending; /* of the row in hand */
    bool ran;
    double sums[COUNTS]; /* over the rows so far */
} WideMethod;

/* The table that papers print: a row an instance, and for each method a column of cells such as
 * 26/118/97/0.08, or a column for each part of them. */
typedef struct {
    Sheet *sheet;
    Import *import;
    struct {
        WideMethod *items; /* with room for one a column */
        size_t count;
    } methods;
    size_t *method_of; /* for each column of results */
    size_t rows_read;
} WideForm;

static bool list_methods(WideForm *wide)
{
    Arena *arena = wide->import->arena;
    const Sheet *sheet = wide->sheet;
    Index index = {0};
    unsigned all = 0;
    wide->methods.items = arena_new(arena, WideMethod, sheet->results.count);
    wide->method_of = arena_new(arena, size_t, sheet->results.count);
    for (size_t c = 0; c < sheet->results.count; c++) {
        const ResultColumn *column = &sheet->results.items[c];
        const char *label = column->method ? column->method : sheet->name;
        const size_t place = wide->method_of[c] =
            index_intern(arena, &index, label, wide->methods.count);
        if (place == MAX_METHODS)
            return fail_import(wide->import, "too many methods, expected at most %zu", MAX_METHODS);
        if (place == wide->methods.count)
            wide->methods.items[wide->methods.count++].label = column->method;

        const CellFormat *format = column->format.count ? &column->format : &sheet->common;
        unsigned added = format->count ? 0 : ~0U, twice = 0;
        for (size_t i = 0; i < format->count; i++) {
            const unsigned bit = format->parts[i].match ? 1U << format->parts[i].column : 0;
            twice |= added & bit;
            added |= bit;
        }
        if ((twice && column->format.count) || (wide->methods.items[place].fields & added)) {
            error_set(wide->import->error, ERROR_INPUT, wide->import->place,
                      "the header gives a result of '%s' twice, expected once",
                      excerpt_of(label).text);
            return !sheet->stated && sheet_suggest_columns(sheet);
        }
        wide->methods.items[place].fields |= added;
        all |= added;
    }
    wide->import->has_status_column = all != ~0U && (all & 1U << COLUMN_STATUS);
    wide->import->has_one_cost = (all & (all - 1)) == 0;
    const unsigned usual = 1U << COLUMN_NI | 1U << COLUMN_NF | 1U << COLUMN_NG | 1U << COLUMN_CPU;
    return compile_condition(sheet, all == ~0U ? usual : all);
}

static size_t count_parts(const char *cell)
{
    size_t parts = 1;
    for (const char *slash = strchr(cell, '/'); slash; slash = strchr(slash + 1, '/'))
        parts++;
    return parts;
}

static bool read_parts(Import *import, PendingRun *pending, const CellFormat *format,
                       const char *cell)
{
    /* A spreadsheet turns 9/20/15 into 9/20/2015. As milliseconds, 2015 is no surprise. */
    if (cell_is_date(cell)) {
        if (format->parts[2].column != COLUMN_CPU && count_digits(cell) <= 2)
            return import_refuse_date(import, cell);
        import_notice(import, NOTICE_LIKE_DATE);
    } else if (strlen(cell) == strlen("01/03/03") && format->count == 3 &&
               count_digits(cell) == 2 && count_digits(cell + 3) == 2 &&
               count_digits(cell + 6) == 2 &&
               (cell[0] == '0' || cell[3] == '0' || cell[6] == '0')) {
        import_notice(import, NOTICE_LIKE_DATE);
    }
    Arena arena = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < format->count; i++) {
        const size_t length = strcspn(cell, "/");
        if (!format->parts[i].match && import->options->columns.count == 0)
            import_notice_once(import, NOTICE_UNKNOWN_PART);
        ok = import_cell(import, pending, format->parts[i], trimmed_copy(&arena, cell, length));
        cell += length + (cell[length] == '/');
    }
    arena_free(&arena);
    return ok;
}

static void notice_usual_format(Import *import, size_t parts)
{
    import_notice_once(import, parts == 3 ? NOTICE_THREE_PARTS : NOTICE_FOUR_PARTS);
    if (parts > 3 && import->per_second == 0)
        import_notice_once(import, NOTICE_SECONDS);
}

/* One word or a -1 may stand for all the parts. */
static bool marks_whole_cell(Import *import, const char *cell, Status *status)
{
    double number = 0;
    if (import_stated_status(import, cell, status))
        return *status != STATUS_SOLVED;
    *status = STATUS_FAILED;
    if (numeral_read(&import->numerals, cell, true, &number) != NUMERAL_NONE)
        return number == -1;
    return status_from_word(cell, status) && *status != STATUS_SOLVED;
}

static bool read_cell(WideForm *wide, const ResultColumn *column, PendingRun *pending,
                      const char *cell)
{
    Import *import = wide->import;
    const CellFormat *common = &wide->sheet->common;
    const size_t parts = count_parts(cell);
    const CellFormat format = column->format.count ? column->format
                              : common->count      ? *common
                                                   : cell_format_usual(parts);
    Status status = STATUS_FAILED;
    if (format.count == 1)
        return import_cell(import, pending, format.parts[0], cell);
    if (marks_whole_cell(import, cell, &status)) {
        pending->record.run.status = status;
        return true;
    }
    if (format.count == parts) {
        pending->whole_counts = column->format.count == 0 && common->count == 0;
        if (pending->whole_counts)
            notice_usual_format(import, parts);
        return read_parts(import, pending, &format, cell);
    }
    if (cell_is_date(cell) && parts == 1)
        return import_refuse_date(import, cell);
    if (format.count > 0)
        error_set(import->error, ERROR_INPUT, import->place,
                  "the cell is '%s', expected %zu parts between slashes", excerpt_of(cell).text,
                  format.count);
    else
        error_set(import->error, ERROR_INPUT, import->place,
                  "the cell is '%s', expected NI/NF/NG or NI/NF/NG/CPU, since no column is "
                  "named method; a row such as NI/CPU under the header names other parts",
                  excerpt_of(cell).text);
    if ((parts == 1 && !is_numeral(cell)) || strchr(cell, '\\'))
        import_suggest_meaning(import, cell);
    else if (format.count == 0)
        sheet_suggest_columns(wide->sheet);
    return false;
}

static bool holds_runs(const Sheet *sheet)
{
    for (size_t i = 0; i < sheet->row->count; i++)
        if (sheet->row->items[i][0] && !sheet_uses(sheet, i))
            return true;
    return false;
}

static bool read_cells(WideForm *wide, const PendingRun *instance)
{
    const Sheet *sheet = wide->sheet;
    for (size_t i = 0; i < wide->methods.count; i++) {
        WideMethod *method = &wide->methods.items[i];
        method->pending = *instance;
        if (method->label)
            method->pending.record.method = method->label;
        method->ran = false;
    }
    for (size_t c = 0; c < sheet->results.count; c++) {
        const ResultColumn *column = &sheet->results.items[c];
        WideMethod *method = &wide->methods.items[wide->method_of[c]];
        const CellFormat *format = column->format.count ? &column->format : &sheet->common;
        const char *cell = result_cell(sheet, column->position,
                                       format->count == 1 ? format->parts[0] : field_of(COLUMN_NI));
        /* Between spaces, nothing shows which cell of a short row is the blank. */
        const bool blanks_stated = sheet->import->options->blank_fails &&
                                   (sheet->grid.delimiter != ' ' || !holds_runs(sheet));
        if (!blanks_stated && !sheet_reaches(sheet, column->position))
            return false;
        method->ran |= cell[0] != '\0';
        if (cell[0] && !read_cell(wide, column, &method->pending, cell))
            import_defer(wide->import, &method->pending);
    }
    FOR_EACH (WideMethod, method, &wide->methods) {
        if (!method->ran && sheet->import->options->blank_fails) {
            method->pending.record.run.status = STATUS_FAILED;
            method->ran = true;
        }
        if (method->pending.fault)
            method->pending.fault =
                arena_printf(wide->import->arena, "%s (under %s)", method->pending.fault,
                             excerpt_of(method->pending.record.method).text);
    }
    return true;
}

/* Adds the row's counts to the sums, and says whether they were those sums: a row of totals, in
 * whatever language. */
static bool sums_rows_above(WideForm *wide)
{
    size_t equal = 0, unequal = 0;
    FOR_EACH (WideMethod, method, &wide->methods) {
        for (ColumnId column = COLUMN_NI; column <= COLUMN_NG; column++) {
            const double count = *(double *)record_field(&method->pending.record, column);
            double *sum = &method->sums[column - COLUMN_NI];
            if (!isnan(count)) {
                equal += count == *sum;
                unequal += count != *sum;
                *sum += count;
            }
        }
    }
    return wide->rows_read++ > 1 && equal > 1 && unequal == 0;
}

/* A caption that gives the cell format in use. */
static bool at_caption(const Sheet *sheet)
{
    if (sheet->row->count != 1 || sheet->header.count == 1)
        return false;
    const CellFormat format = note_cell_format(sheet->row->items[0]);
    return format.count > 0 && cell_formats_agree(&format, &sheet->common);
}

static bool read_wide_row(WideForm *wide)
{
    Sheet *sheet = wide->sheet;
    if (is_too_long(sheet))
        return refuse_long_row(sheet);
    if (at_caption(sheet))
        return true;
    if (sheet_is_subheader(sheet, sheet->row))
        return fail_import(wide->import, "the row names other costs than those above it, expected "
                                         "one legend for the whole file");
    if (sheet->grid.delimiter == ' ' && sheet->row->count == 1 && sheet->header.count > 1 &&
        is_numeral(sheet->row->items[0])) { /* the number of a page */
        import_notice(wide->import, NOTICE_NO_RUN);
        return true;
    }
    const bool sized_above = sheet->last.n > 0;
    PendingRun instance = pending_run_blank();
    if (!sheet_read_instance(sheet, &instance))
        return false;

    /* A name alone, where the other rows have sizes, is a title. */
    const bool all_failed = wide->import->options->blank_fails &&
                            (row_filled(sheet->row) > 1 || !sheet_has(sheet, COLUMN_N));
    bool ran = false, blank = false;
    if (holds_runs(sheet) || all_failed) {
        if (!read_cells(wide, &instance))
            return false;
        if (sums_rows_above(wide) && !sheet->numbers_problems && !sheet_cell(sheet, COLUMN_N)[0] &&
            sheet->row == &sheet->rows.items[sheet->rows.count - 1]) {
            import_notice(wide->import, sized_above ? NOTICE_SUMMARY : NOTICE_LIKE_SUMMARY);
            if (sized_above)
                return true;
        }
        FOR_EACH (WideMethod, method, &wide->methods) {
            if (method->ran && !import_run(wide->import, &method->pending))
                return false;
            ran |= method->ran;
            blank |= !method->ran;
        }
    }
    if (!ran)
        import_notice(wide->import, NOTICE_NO_RUN);
    else if (blank && !wide->import->options->blank_is_missing)
        import_notice(wide->import, NOTICE_BLANK);
    return true;
}

/* Whether an empty row was dropped just above the row in hand. In a drawn table or in LaTeX, the
 * lines above the first row are its frame. */
static bool follows_empty_row(const Sheet *sheet)
{
    if (sheet->row > sheet->rows.items)
        return sheet->row[-1].line + 1 < sheet->row->line;
    const int above = sheet->body > 0 ? sheet->grid.rows.items[sheet->body - 1].line : 0;
    return strchr(",;\t", sheet->grid.delimiter) && above + 1 < sheet->row->line &&
           sheet->grid.rows.items[sheet->body].line == sheet->row->line;
}

static bool wide_form_read(Sheet *sheet)
{
    WideForm wide = {.sheet = sheet, .import = sheet->import};
    if (!list_methods(&wide))
        return false;
    while (sheet_next_row(sheet)) {
        if (sheet->numbers_problems && sheet->import->options->blank_fails &&
            follows_empty_row(sheet))
            import_notice(sheet->import, NOTICE_EMPTY_LINE);
        if (!read_wide_row(&wide))
            return false;
    }
    return true;
}

bool body_read(Sheet *sheet)
{
    Import *import = sheet->import;
    import->first_of_table = import->table->runs.count;
    sheet_survey_instances(sheet);
    const bool ok = sheet->results.count > 0 ? wide_form_read(sheet) : long_form_read(sheet);
    if (import->repeated)
        repeats_explain(sheet);
    return import_finish(import, ok);
}
