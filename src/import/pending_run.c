#include "import/pending_run.h"

#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "store/csv_reader.h"

static bool refuse(Import *import, ColumnId column, const char *cell, const char *expected)
{
    return fail_import(import, "%s is '%s', expected %s", run_columns[column].name,
                       excerpt_of(cell).text, expected);
}

static bool check_label(Import *import, ColumnId column, const char *label)
{
    if (!label || !label[0])
        return fail_import(import, "%s is blank, expected a name", run_columns[column].name);
    const char *end = label;
    while (printable_length(end) > 0)
        end += printable_length(end);
    if (*end)
        return refuse(import, column, label, "a name without control characters");
    return end - label <= MAX_LABEL_BYTES ||
           refuse(import, column, label,
                  arena_printf(import->arena, "a name of at most %d bytes", MAX_LABEL_BYTES));
}

/* Lists of words are parted by commas, so those within a word do not count. Nor does 0 from 0.0. */
static bool is_stated(const StringList *words, const char *cell)
{
    double code = 0, stated = 0;
    const bool is_code = words->count > 0 && number_parse(cell, &code);
    FOR_EACH (const char *const, word, words) {
        const char *a = *word, *b = cell;
        for (; *(b += strspn(b, ",")) && lower_case(*a) == lower_case(*b); b++)
            a++;
        if ((!*a && !*b) || (is_code && number_parse(*word, &stated) && stated == code))
            return true;
    }
    return false;
}

bool import_stated_status(const Import *import, const char *word, Status *status)
{
    if (is_stated(&import->options->solved, word)) {
        *status = STATUS_SOLVED;
        return true;
    }
    if (!is_stated(&import->options->failed, word))
        return false;
    if (!status_from_word(word, status) || *status == STATUS_SOLVED)
        *status = STATUS_FAILED;
    return true;
}

/* As a shell takes it, and without its commas. */
static void append_quoted(Error *error, const StringList *words)
{
    error_append(error, "'");
    for (size_t i = 0; i < words->count; i++) {
        error_append(error, "%s", i ? "," : "");
        for (const char *c = words->items[i]; *c; c++)
            if (*c != ',')
                error_append(error, *c == '\'' ? "%c\\''" : "%c",
                             (unsigned char)*c < ' ' ? '?' : *c);
    }
    error_append(error, "'");
}

void import_suggest_failed(Import *import, const char *cell)
{
    const char *shown = arena_copy(import->arena, excerpt_of(cell).text);
    error_append(import->error, "; if it marks a failure, add --failed ");
    append_quoted(import->error, &(StringList){.items = &shown, .count = 1});
}

bool import_refuse_date(Import *import, const char *cell)
{
    return fail_import(
        import,
        "the cell is '%s', expected counts; a spreadsheet has turned it into a date, "
        "so type it again in a column formatted as text",
        excerpt_of(cell).text);
}

static bool states_a_code(const StringList *words)
{
    FOR_EACH (const char *const, word, words)
        if (is_numeral(*word))
            return true;
    return false;
}

static bool read_code(Import *import, Field field, const char *cell, double code, Status *status)
{
    if (states_a_code(&import->options->solved)) {
        *status = STATUS_FAILED;
        return true;
    }
    if (field.codes >= CODES_MATLAB)
        import_notice_once(import, field.codes == CODES_R ? NOTICE_R_CODES : NOTICE_MATLAB_CODES);
    return (code == floor(code) && status_from_code(field.codes, code, status)) ||
           refuse(import, COLUMN_STATUS, cell,
                  "a word such as solved or failed, since programs differ on whether 0 or 1 is "
                  "a success; name the codes of success, as in --solved 0");
}

static bool read_status(Import *import, Field field, const char *cell, Status *status)
{
    enum { MOST_NAMED = 8 };
    double code = 0;
    if (import_stated_status(import, cell, status))
        return true;
    if (numeral_read(&import->numerals, cell, true, &code) != NUMERAL_NONE)
        return read_code(import, field, cell, code, status);
    if (field.codes == CODES_FAULT)
        return status_from_fault(cell, status) ||
               refuse(import, COLUMN_STATUS, cell, "yes or no, since the column says what failed");
    if (status_from_word(cell, status))
        return true;
    if (import->unknown.count == 0)
        import->unknown_place = import->place;
    if (import->unknown.count < MOST_NAMED)
        strings_add_once(import->arena, &import->unknown,
                         arena_printf(import->arena, "%.*s", MAX_LABEL_BYTES, cell));
    return true;
}

bool import_finish(Import *import, bool ok)
{
    if (import->unknown.count == 0)
        return ok && thousands_settled(&import->thousands, import->error);
    import->place = import->unknown_place;
    refuse(import, COLUMN_STATUS, import->unknown.items[0],
           "a word such as solved, failed or max-iterations");
    Suggestion suggestion = {.wanted = import->unknown.items[0]};
    for (Status known = 0; known < STATUS_COUNT; known++)
        suggestion_offer(&suggestion, statuses[known].name);
    const bool suggested = error_suggest(import->error, &suggestion);
    error_append(import->error, "%s add --failed ", suggested ? " Or else" : ";");
    append_quoted(import->error, &import->unknown);
    error_append(import->error, ", or --solved for a success");
    return false;
}

/* A mark of failure is NaN, or infinity where it says so. */
static bool read_number(Import *import, ColumnId column, const char *cell, double *value)
{
    const CellKind kind = run_columns[column].kind;
    const bool whole = kind != CELL_TIME && kind != CELL_REAL;
    const NumeralKind numeral = numeral_read(&import->numerals, cell, whole, value);
    if (numeral == NUMERAL_AMBIGUOUS && !(whole && thousands_padded(cell, *value)))
        return refuse(import, column, cell,
                      "a number with one reading; that mark may part decimals or thousands");
    if (numeral != NUMERAL_NONE) {
        if (whole)
            thousands_note(&import->thousands, column, cell, *value, import->place);
        return true;
    }
    Status status = STATUS_SOLVED;
    if (word_is_infinity(cell))
        *value = cell[0] == '-' || strncmp(cell, "−", strlen("−")) == 0 ? -INFINITY : INFINITY;
    else if (status_from_word(cell, &status) && status != STATUS_SOLVED)
        *value = NAN;
    else if (cell_is_date(cell))
        return import_refuse_date(import, cell);
    else {
        refuse(import, column, cell, whole ? "a whole number" : "a number");
        if (field_is_cost(field_of(column)))
            import_suggest_failed(import, cell);
        return false;
    }
    return true;
}

static bool read_size(Import *import, ColumnId column, const char *cell, size_t most, size_t *size)
{
    double value = 0;
    return read_number(import, column, cell, &value) &&
           ((count_from_number(isnan(value) ? 0 : value, size) && *size <= most) ||
            refuse(import, column, cell,
                   arena_printf(import->arena, "a whole number from 0 to %zu", most)));
}

/* How many of a cell's units make a second, or 1 for a count. */
static double unit_of(Import *import, Field field)
{
    if (field.per_second > 0)
        return field.per_second;
    if (field.column != COLUMN_CPU || import->per_second == 0 || import->per_second == 1)
        return 1;
    import_notice_once(import, NOTICE_NOTED_UNIT);
    return import->per_second;
}

static bool read_real(Import *import, PendingRun *pending, ColumnId column, const char *cell)
{
    double *value = record_field(&pending->record, column);
    if (!read_number(import, column, cell, value))
        return false;
    /* A dash or NA says only that the value is not known. */
    if ((column == COLUMN_F || column == COLUMN_GNORM) && !isfinite(*value))
        pending->not_finite |= isinf(*value) || word_is_nan(cell);
    return true;
}

/* The cell without a stated mark that stands before or after its number, as in >1000 or 26*; NULL
 * if it has none. */
static const char *without_mark(Arena *arena, const StringList *marks, const char *cell)
{
    FOR_EACH (const char *const, mark, marks) {
        const size_t length = strlen(*mark), rest = strlen(cell) - length;
        if (is_numeral(*mark) || is_numeral(cell))
            continue;
        const char *number = name_ends_with(cell, *mark) ? trimmed_copy(arena, cell, rest)
                             : strncmp(cell, *mark, length) == 0
                                 ? trimmed_copy(arena, cell + length, rest)
                                 : "";
        if (is_numeral(number))
            return number;
    }
    return NULL;
}

static bool read_amount(Import *import, PendingRun *pending, Field field, const char *cell)
{
    const ReadOptions *options = import->options;
    double value = 0;
    size_t count = 0;
    /* Beside a status, a stated number is a code, and may well be a count too. */
    const bool may_be_code =
        options->failed.count > 0 && import->has_status_column && is_numeral(cell);
    if ((!may_be_code && is_stated(&options->failed, cell)) ||
        without_mark(import->arena, &options->failed, cell)) {
        pending->marked |= field_is_cost(field);
        return true;
    }
    const char *bare = without_mark(import->arena, &options->solved, cell);
    cell = bare ? bare : cell;
    if (!read_number(import, field.column, cell, &value))
        return false;
    if (!isfinite(value) || value == -1) {
        pending->marked |= field_is_cost(field);
        return true;
    }
    if (value < 0)
        return refuse(import, field.column, cell, "0 or more, or -1 for a failure");
    if (run_columns[field.column].kind == CELL_COUNT && !count_from_number(value, &count))
        return refuse(import, field.column, cell, "a whole number of at most 2^53");
    value = fabs(value) / unit_of(import, field);
    *(double *)record_field(&pending->record, field.column) = value;
    return isfinite(value) || refuse(import, field.column, cell, "a shorter time");
}

bool import_cell(Import *import, PendingRun *pending, Field field, const char *cell)
{
    if (!cell[0] || !field.match)
        return true;
    void *target = record_field(&pending->record, field.column);
    size_t start = 0;
    switch (run_columns[field.column].kind) {
    case CELL_LABEL:
        *(const char **)target = cell;
        return true;
    case CELL_SIZE:
        return read_size(import, field.column, cell, MAX_VARIABLES, target);
    case CELL_STATUS:
        pending->has_status = true;
        return read_status(import, field, cell, target);
    case CELL_REASON: /* another program's words are no error */
        *(Reason *)target = reason_find(cell);
        return true;
    case CELL_START:
        if (!read_size(import, field.column, cell, MAX_RUNS, &start))
            return false;
        *(uint32_t *)target = (uint32_t)start;
        return true;
    case CELL_REAL:
        return read_real(import, pending, field.column, cell);
    default:
        return read_amount(import, pending, field, cell);
    }
}

PendingRun pending_run_blank(void)
{
    return (PendingRun){.record = {.instance.minimum = NAN, .run = run_blank()}};
}

/* A status that is given stands, unless the run has no cost. Otherwise the costs decide. */
static void settle_status(Import *import, PendingRun *pending)
{
    Run *run = &pending->record.run;
    if (run->status != STATUS_SOLVED)
        return;
    if (isnan(run->ni) && isnan(run->nf) && isnan(run->ng) && isnan(run->cpu)) {
        run->status = STATUS_FAILED;
        if (pending->has_status || !pending->marked)
            import_notice(import, NOTICE_NO_COST);
    } else if (pending->marked && pending->has_status) {
        import_notice(import, NOTICE_MARKED_COST);
    } else if (pending->marked) {
        run->status = STATUS_FAILED;
        import_notice(import, NOTICE_PARTLY_MARKED);
    }
}

/* The new name, or NULL. */
static const char *renamed(const Import *import, const char *name)
{
    FOR_EACH (Rename, rename, &import->options->renames) {
        if (names_equal(rename->from, name)) {
            rename->used = true;
            return rename->to;
        }
    }
    return NULL;
}

/* ROSE(x0=ones). Round brackets in a label are for its tags alone. */
static const char *name_with_start(Arena *arena, const char *name, const char *x0)
{
    char *point = arena_copy(arena, x0);
    for (char *c = point; (c = strpbrk(c, "()"));)
        *c = *c == '(' ? '[' : ']';
    const bool has_tags = variant_parse(arena, name).tags.count > 0;
    return arena_printf(arena, "%.*s%sx0=%s)", (int)strlen(name) - has_tags, name,
                        has_tags ? ", " : "(", point);
}

static void settle_instance(Import *import, Arena *arena, PendingRun *pending)
{
    Instance *instance = &pending->record.instance;
    const char *new_name = renamed(import, instance->problem);
    instance->problem = new_name ? new_name : instance->problem;
    if (import->labels == LABELS_OF_RUNS && instance->n > 0)
        instance->without_m = true;
    else if (import->labels == LABELS_WITH_SIZES)
        instance_undo_label(arena, instance);
    else
        instance_take_sizes(arena, instance);

    /* An earlier file may have the name whole. */
    size_t place = 0;
    const bool is_known = import->sizes.families.count > 0 && import->first_of_file > 0 &&
                          table_has_instance(import->table, instance, &place);
    const NameReading reading =
        is_known ? NAME_WHOLE : name_sizes_take(arena, &import->sizes, instance);
    if (reading != NAME_WHOLE && !import->sizes.stated)
        import_notice_once(import,
                           reading == NAME_SIZED ? NOTICE_SIZED_NAMES : NOTICE_NUMBERED_NAMES);
    if (!new_name && (new_name = renamed(import, instance->problem)))
        instance->problem = new_name;
    if (pending->x0 && !word_names_standard_start(pending->x0))
        instance->problem = name_with_start(arena, instance->problem, pending->x0);
}

/* A paper or a workbook may have a table for each cost. */
static bool joins_earlier_run(Import *import, Record *record)
{
    const Run *run = &record->run,
              *found = table_find(import->table, run->instance, run->method, run->start);
    const size_t place = found ? (size_t)(found - import->table->runs.items) : 0;
    if (!found || place < import->first_of_file || place >= import->first_of_table)
        return false;
    Record earlier = {.run = *found};
    for (ColumnId column = COLUMN_NI; column <= COLUMN_CPU; column++) {
        double *known = record_field(&earlier, column);
        const double added = *(double *)record_field(record, column);
        if (!isnan(*known) && !isnan(added))
            return false;
        *known = isnan(added) ? *known : added;
    }
    if (earlier.run.status == STATUS_SOLVED)
        earlier.run.status = run->status;
    import->table->runs.items[place] = earlier.run;
    return true;
}

bool import_run(Import *import, PendingRun *pending)
{
    Record *record = &pending->record;
    Arena arena = {0};
    if (record->instance.problem && record->instance.problem[0])
        settle_instance(import, &arena, pending);
    const char *new_label = record->method ? renamed(import, record->method) : NULL;
    record->method = new_label ? new_label : record->method;
    if (import->labels != LABELS_OF_RUNS && record->method && record->instance.problem) {
        /* A label may be a piece of a cell, and runs.csv would not keep the space around it. */
        record->method = cell_trimmed_copy(&arena, record->method);
        record->instance.problem = cell_trimmed_copy(&arena, record->instance.problem);
    }
    const bool named = check_label(import, COLUMN_PROBLEM, record->instance.problem) &&
                       check_label(import, COLUMN_METHOD, record->method);
    if (named) {
        RunTable *table = import->table;
        const size_t known = table->instances.count;
        record->run.instance = table_instance(table, record->instance);
        record->run.method = table_method(table, record->method);
        if (table->instances.count > known && !import->has_minimum)
            table_look_up_minimum(table, record->run.instance);
        settle_status(import, pending);
        /* A small change counts as solved in some reports, so it is held to the same. */
        Status *status = &pending->record.run.status;
        if (pending->not_finite && (*status == STATUS_SOLVED || *status == STATUS_SMALL_CHANGE)) {
            *status = STATUS_NON_FINITE;
            import_notice(import, NOTICE_NOT_FINITE);
        }
    }
    arena_free(&arena);
    if (!named)
        return false;
    if ((import->has_one_cost && joins_earlier_run(import, record)) ||
        table_add_from(import->table, &record->run, import->place, import->error))
        return true;
    if (import->ignored.count > 0)
        error_append(import->error,
                     "; if an ignored column such as '%s' tells them apart, --columns "
                     "can make it problem, method, n or x0",
                     import->ignored.items[0]);
    return false;
}
