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

/* The hint has no cell in it to be pasted, since only the user knows what the cell means. */
void import_suggest_meaning(Import *import, const char *cell)
{
    Status status = STATUS_FAILED;
    if (strchr(cell, '\\'))
        error_append(import->error,
                     "; what LaTeX prints here is not known, so write the number alone");
    else if (cell[0] == '(' && is_letter(cell[1]))
        error_append(import->error, "; have a spreadsheet save it as a plain number");
    else if (status_from_word(cell, &status) && status == STATUS_SOLVED)
        error_append(import->error, "; if the column holds statuses, say so with --columns");
    else
        error_append(import->error, "; a mark of failure can be named with --failed, and a mark "
                                    "beside the number of a solved run with --solved");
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
                  "a success; name the codes of success with --solved");
}

static bool read_status(Import *import, PendingRun *pending, Field field, const char *cell)
{
    enum { MOST_NAMED = 8 };
    Status *status = &pending->record.run.status;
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
    pending->status_unknown = true;
    if (import->unknown.count == 0)
        import->unknown_place = import->place;
    if (import->unknown.count < MOST_NAMED)
        strings_add_once(import->arena, &import->unknown,
                         arena_printf(import->arena, "%.*s", MAX_LABEL_BYTES, cell));
    return true;
}

/* Lists the words, but leaves it to the user to say which of them are failures. */
static bool refuse_unknown_statuses(Import *import)
{
    import->place = import->unknown_place;
    refuse(import, COLUMN_STATUS, import->unknown.items[0],
           "a word such as solved, failed or max-iterations");
    Suggestion suggestion = {.wanted = import->unknown.items[0]};
    for (Status known = 0; known < STATUS_COUNT; known++)
        suggestion_offer(&suggestion, statuses[known].name);
    error_suggest(import->error, &suggestion);
    error_append(import->error, "\nName the successes among these words with --solved, and the "
                                "failures with --failed:");
    FOR_EACH (const char *const, word, &import->unknown) {
        char *item = arena_copy(import->arena, *word), *end = item;
        for (const char *c = *word; *c; c++) /* a comma would part the list */
            if (*c != ',')
                *end++ = *c;
        *end = '\0';
        error_append(import->error, "\n  ");
        error_append_quoted(import->error, item);
    }
    return false;
}

bool import_finish(Import *import, bool ok)
{
    if (import->unknown.count > 0)
        return refuse_unknown_statuses(import);
    if (import->repeated)
        error_append(import->error, "; if it was run again, --repeats first or --repeats last says "
                                    "which row is kept");
    return ok && thousands_settled(&import->thousands, import->error);
}

/* A mark of failure is NaN, or infinity where it says so. */
static bool read_number(Import *import, ColumnId column, const char *cell, double *value)
{
    const CellKind kind = run_columns[column].kind;
    const bool whole = kind != CELL_TIME && kind != CELL_REAL;
    const NumeralKind numeral = numeral_read(&import->numerals, cell, whole, value);
    if (numeral == NUMERAL_AMBIGUOUS && !(whole && thousands_padded(cell, *value)))
        return refuse(import, column, cell, TWO_READINGS STATE_THE_MARK);
    Thousands *thousands = &import->thousands;
    if (numeral == NUMERAL_MEAN) {
        refuse(import, column, cell, TWO_READINGS STATE_THE_MARK);
        if (kind == CELL_COUNT && !thousands->needs_means.message[0])
            thousands->needs_means = *import->error;
        return kind == CELL_COUNT;
    }
    if (numeral != NUMERAL_NONE) {
        thousands->has_means |= kind == CELL_COUNT && *value != floor(*value);
        if (whole && !import->numerals.stated_mark)
            thousands_note(thousands, column, cell, *value, import->place);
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
        refuse(import, column, cell,
               kind == CELL_SIZE || kind == CELL_START ? "a whole number" : "a number");
        if (field_is_cost(field_of(column)))
            import_suggest_meaning(import, cell);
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
    if (value < 0) { /* the condition may read it, and it is then forgotten */
        *(double *)record_field(&pending->record, field.column) = value;
        return refuse(
            import, field.column, cell,
            "0 or more, or -1 for a failure; if other negative numbers mark failures too, "
            "say so with --solved-if");
    }
    if (run_columns[field.column].kind == CELL_COUNT) {
        if (!count_from_number(ceil(value), &count))
            return refuse(import, field.column, cell, "a count of at most 2^53");
        if (value != floor(value) && pending->whole_counts)
            return refuse(import, field.column, cell,
                          "a whole number, since no legend says that this part is a count; "
                          "--columns names the parts");
        if (value != floor(value))
            import_notice_once(import, NOTICE_MEANS);
    }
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
        return read_status(import, pending, field, cell);
    case CELL_REASON: /* another program's words are no error */
        *(Reason *)target = reason_find(cell);
        return true;
    case CELL_START:
        if (!read_size(import, field.column, cell, MAX_RUNS, &start))
            return false;
        *(uint32_t *)target = (uint32_t)start;
        return true;
    default:
        break;
    }
    const bool ok = run_columns[field.column].kind == CELL_REAL
                        ? read_real(import, pending, field.column, cell)
                        : read_amount(import, pending, field, cell);
    if (!ok) {
        if (run_columns[field.column].kind == CELL_REAL || !(*(double *)target < 0))
            *(double *)target = NAN;
        import_defer(import, pending);
    }
    return true;
}

void import_defer(Import *import, PendingRun *pending)
{
    if (!pending->fault)
        pending->fault = arena_copy(import->arena, import->error->message);
}

PendingRun pending_run_blank(void)
{
    return (PendingRun){.record = {.instance.minimum = NAN, .run = run_blank()}};
}

/* A small change counts as solved in some reports, so it is held to the same rules. */
static bool may_count_as_solved(Status status)
{
    return status == STATUS_SOLVED || status == STATUS_SMALL_CHANGE;
}

static void forget_negative_amounts(Record *record)
{
    for (ColumnId column = 0; column < COLUMN_COUNT; column++) {
        const CellKind kind = run_columns[column].kind;
        double *amount =
            kind == CELL_COUNT || kind == CELL_TIME ? record_field(record, column) : NULL;
        if (amount && *amount < 0)
            *amount = NAN;
    }
}

static void fail_run(Import *import, Run *run, Status status, Notice notice)
{
    run->status = status;
    import_notice(import, notice);
}

/* A status that is given stands, unless the run has no cost. Otherwise the costs decide. Either way
 * a solved run must then meet the user's condition. */
static bool settle_status(Import *import, PendingRun *pending)
{
    Run *run = &pending->record.run;
    Record sized = pending->record; /* with the sizes and the minimum that its name implies */
    sized.instance = import->table->instances.items[run->instance];
    const ConditionResult condition =
        solved_if_test(&import->solved_if, &sized, pending->row, &import->numerals);
    if (pending->fault) {
        if (may_count_as_solved(run->status) && !pending->status_unknown &&
            !(pending->marked && !pending->has_status) && condition != CONDITION_FAILS)
            return fail_input(import->error, NOWHERE, "%s", pending->fault);
        import_notice(import, NOTICE_JUNK);
        forget_negative_amounts(&pending->record);
    }
    if (run->status == STATUS_SOLVED) {
        if (isnan(run->ni) && isnan(run->nf) && isnan(run->ng) && isnan(run->cpu)) {
            run->status = STATUS_FAILED;
            if (pending->has_status || !pending->marked)
                import_notice(import, NOTICE_NO_COST);
        } else if (pending->marked && pending->has_status) {
            import_notice(import, NOTICE_MARKED_COST);
        } else if (pending->marked) {
            fail_run(import, run, STATUS_FAILED, NOTICE_PARTLY_MARKED);
        }
    }
    if (!may_count_as_solved(run->status))
        return true;
    if (pending->not_finite)
        fail_run(import, run, STATUS_NON_FINITE, NOTICE_NOT_FINITE);
    else if (condition == CONDITION_LACKS_NUMBER)
        fail_run(import, run, STATUS_FAILED, NOTICE_UNJUDGED);
    else if (condition == CONDITION_FAILS)
        run->status = STATUS_FAILED;
    return true;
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
static const char *name_with_tag(Arena *arena, const char *name, const char *key, const char *value)
{
    char *plain = arena_copy(arena, value);
    for (char *c = plain; (c = strpbrk(c, "()"));)
        *c = *c == '(' ? '[' : ']';
    const bool has_tags = variant_parse(arena, name).tags.count > 0;
    return arena_printf(arena, "%.*s%s%s=%s)", (int)strlen(name) - has_tags, name,
                        has_tags ? ", " : "(", key, plain);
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
        instance->problem = name_with_tag(arena, instance->problem, "x0", pending->x0);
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

/* Gives the run its places in the table, under the labels that the options make of its cells. */
static bool settle_labels(Import *import, Arena *arena, PendingRun *pending)
{
    Record *record = &pending->record;
    if (record->instance.problem && record->instance.problem[0])
        settle_instance(import, arena, pending);
    const char *new_label = record->method ? renamed(import, record->method) : NULL;
    record->method = new_label ? new_label : record->method;
    FOR_EACH (const TagColumn, tag, &import->tags) {
        const char **label = record_field(record, tag->label);
        if (*label && (*label)[0] && tag->value[0] && strlen(*label) <= MAX_LABEL_BYTES)
            *label = name_with_tag(arena, *label, tag->key, tag->value);
    }
    if (import->labels != LABELS_OF_RUNS && record->method && record->instance.problem) {
        /* A label may be a piece of a cell, and runs.csv would not keep the space around it. */
        record->method = cell_trimmed_copy(arena, record->method);
        record->instance.problem = cell_trimmed_copy(arena, record->instance.problem);
    }
    if (!check_label(import, COLUMN_PROBLEM, record->instance.problem) ||
        !check_label(import, COLUMN_METHOD, record->method))
        return false;
    RunTable *table = import->table;
    const size_t known = table->instances.count;
    record->run.instance = table_instance(table, record->instance);
    record->run.method = table_method(table, record->method);
    record->method = table->methods.items[record->run.method];
    if (table->instances.count > known && !import->has_minimum)
        table_look_up_minimum(table, record->run.instance);
    return true;
}

bool import_run(Import *import, PendingRun *pending)
{
    Arena arena = {0};
    const bool settled = settle_labels(import, &arena, pending) && settle_status(import, pending);
    arena_free(&arena);
    if (!settled)
        return false;
    RunTable *table = import->table;
    const Run *run = &pending->record.run;
    const Run *earlier = table_find(table, run->instance, run->method, run->start);
    if (earlier && import->has_one_cost && joins_earlier_run(import, &pending->record))
        return true;
    if (earlier && import->options->repeats != REPEATS_REFUSED) {
        import_notice(import, NOTICE_REPEAT);
        if (import->options->repeats == REPEATS_LAST)
            table_replace(table, run, import->place);
        return true;
    }
    import->repeated = earlier != NULL;
    import->earlier = earlier ? (size_t)(earlier - table->runs.items) : 0;
    return table_add_from(table, run, import->place, import->error);
}
