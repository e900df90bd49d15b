/* The main table. */
#include "report/tables/report_tables.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "report/findings/prose.h"
#include "report/format/escape.h"
#include "report/format/wording.h"

/* What a cell may show: a measure, or else a number of the run. */
typedef struct {
    const char *name, *symbol;
    Measure measure;
    int decimals;  /* of a real number in the form 1.2e-03; 0 for a count */
    size_t offset; /* in a Run, unless it is a measure */
} CellPart;

static const CellPart cell_parts[] = {
    {"ni", "NI", .measure = MEASURE_NI},
    {"nf", "NF", .measure = MEASURE_NF},
    {"ng", "NG", .measure = MEASURE_NG},
    {"cpu", "CPU", .measure = MEASURE_CPU},
    {"ntotal", "N_total", .measure = MEASURE_NTOTAL},
    {"f", "f", MEASURE_COUNT, 3, offsetof(Run, f)},
    {"gnorm", "gradient norm", MEASURE_COUNT, 2, offsetof(Run, gnorm)},
    {"restarts", "restarts", MEASURE_COUNT, 0, offsetof(Run, restarts)},
    {"stalls", "stalls", MEASURE_COUNT, 0, offsetof(Run, stalls)},
};

enum { USUAL_PARTS = 4, MOST_PRINTED_DECIMALS = 4, MOST_DECIMALS = 9 };

/* The usual order of a table's footnotes. A kind of failure takes the next when it first occurs. */
static const char *const footnote_marks[] = {"†",  "‡",  "§",   "¶",   "††",  "‡‡",
                                             "§§", "¶¶", "†††", "‡‡‡", "§§§", "¶¶¶"};

/* The failures of one status that the table shows. */
typedef struct {
    const char *mark; /* NULL if there are none */
    Reason reason;    /* if they all have the same; or REASON_NONE */
} FailureMark;

typedef struct {
    const Findings *findings;
    LIST(const CellPart *) parts;
    bool in_columns; /* whether each part has a column of its own */
    bool shows_n, shows_m, shows_values, shows_time;
    int time_decimals;
    bool times_as_printed; /* or else they get three digits, but no more decimals than that */
    bool milliseconds;
    /* Which marks occur, for the legend. */
    FailureMark failures[STATUS_COUNT];
    Status order[STATUS_COUNT]; /* in which they first occur */
    size_t kinds;
    bool chosen_mark, worse, small_change, missing, unknown;
} RunsFormat;

static int decimals_for_digits(double time, int digits)
{
    const double enough = digits == 1 ? 0.95 : 99.95;
    int decimals = 0;
    for (double scaled = time; scaled > 0 && scaled < enough && decimals < MOST_DECIMALS;
         decimals++)
        scaled *= 10; /* NOLINT(cert-flp30-c): the counter is `decimals` */
    return decimals;
}

/* Times from a printed table stay as printed. Measured ones are in milliseconds if most are short,
 * with decimals enough for three digits of a typical time and for one of the shortest. */
static void choose_time_format(RunsFormat *format)
{
    size_t timed = 0, short_ones = 0, positive = 0;
    double scale = 1, shortest = INFINITY, exponents = 0;
    FOR_EACH (const Run, run, &format->findings->study.table->runs) {
        if (!(run->cpu >= 0))
            continue;
        timed++;
        short_ones += run->cpu < 0.01;
        if (run->cpu > 0 && isfinite(run->cpu)) {
            positive++;
            shortest = fmin(shortest, run->cpu);
            exponents += logb(run->cpu) + 0.5;
        }
        while (format->time_decimals <= MOST_PRINTED_DECIMALS &&
               round(run->cpu * scale) / scale != run->cpu) {
            format->time_decimals++;
            scale *= 10;
        }
    }
    format->times_as_printed = format->time_decimals <= MOST_PRINTED_DECIMALS;
    if (format->times_as_printed)
        return;
    format->milliseconds = 2 * short_ones > timed;
    const double unit = format->milliseconds ? 1000 : 1;
    const double typical = ldexp(unit, (int)round(exponents / fmax(1, (double)positive)));
    const int for_typical = decimals_for_digits(typical, 3);
    const int for_shortest = decimals_for_digits(unit * shortest, 1);
    format->time_decimals = for_typical > for_shortest ? for_typical : for_shortest;
}

static void add_time(const RunsFormat *format, double seconds, Text *text)
{
    const double time = format->milliseconds ? 1000 * seconds : seconds;
    const int wanted = format->times_as_printed ? MOST_DECIMALS : decimals_for_digits(time, 3);
    if (time < 1e15)
        text_printf(text, "%.*f", wanted < format->time_decimals ? wanted : format->time_decimals,
                    time);
    else
        text_printf(text, "%.2e", time);
}

static double part_of(const Findings *findings, const CellPart *part, const Run *run)
{
    if (part->measure < MEASURE_COUNT)
        return measure_of(run, part->measure, findings->study.rules.gradient_weight);
    return *(const double *)((const char *)run + part->offset);
}

static const char *symbol_of(const RunsFormat *format, const CellPart *part)
{
    return format->findings->study.of_equations && part->offset == offsetof(Run, gnorm)
               ? "|F|"
               : part->symbol;
}

static const CellPart *part_named(const char *name)
{
    const CellPart *part = cell_parts;
    while (strcmp(part->name, name) != 0)
        part++;
    return part;
}

/* A part that no run gives is left out, and so is one that is there already. */
static void offer_part(RunsFormat *format, const CellPart *part)
{
    if (part->measure < MEASURE_COUNT && !format->findings->study.has[part->measure])
        return;
    FOR_EACH (const CellPart *const, earlier, &format->parts)
        if (*earlier == part)
            return;
    FOR_EACH (const Run, run, &format->findings->study.table->runs) {
        if (!isnan(part_of(format->findings, part, run))) {
            list_push(format->findings->arena, &format->parts, part);
            format->shows_time |= part->measure == MEASURE_CPU;
            return;
        }
    }
}

static void choose_parts(RunsFormat *format)
{
    const ReportOptions *options = format->findings->options;
    bool lists_ng = options->cells.count == 0;
    FOR_EACH (const char *const, name, &options->cells) {
        offer_part(format, part_named(*name));
        lists_ng |= part_named(*name)->measure == MEASURE_NG;
    }
    const bool chosen = format->parts.count > 0;
    for (size_t i = 0; i < USUAL_PARTS && !chosen; i++)
        offer_part(format, &cell_parts[i]);
    /* For equations, |F| takes the place of NG, and of the values in brackets. */
    const bool of_equations = format->findings->study.of_equations;
    if (of_equations && (options->show_values || lists_ng))
        offer_part(format, part_named("gnorm"));
    format->in_columns = options->cells_in_columns && format->parts.count > 0;
    if (format->in_columns && options->show_values) {
        offer_part(format, part_named("f"));
        offer_part(format, part_named("gnorm"));
    }
    FOR_EACH (const Run, run, &format->findings->study.table->runs)
        format->shows_values |= options->show_values && !of_equations && !format->in_columns &&
                                !(isnan(run->f) && isnan(run->gnorm));
}

static void add_number(RunsFormat *format, const CellPart *part, double value, Text *text)
{
    size_t count = 0;
    format->unknown |= isnan(value) != 0;
    if (isnan(value))
        text_add_char(text, '?');
    else if (part->measure == MEASURE_CPU)
        add_time(format, value, text);
    else if (part->decimals > 0)
        text_printf(text, "%.*e", part->decimals, value);
    else if (count_from_number(value, &count))
        text_printf(text, "%zu", count);
    else
        text_printf(text, "%g", value);
}

/* Papers that count by searches print the counts of their failures, and so does this table. */
static bool shows_failed_counts(const Findings *findings)
{
    return findings->options->setup.counts_searches || findings->options->printed_as_solved;
}

/* A failure's mark is a word, unless it has to stand beside numbers or in a narrow column. */
static const char *failure_mark(RunsFormat *format, const Run *run)
{
    FailureMark *failure = &format->failures[run->status];
    const bool as_footnote = format->in_columns || shows_failed_counts(format->findings);
    if (!failure->mark) {
        failure->mark = as_footnote ? footnote_marks[format->kinds % COUNT_OF(footnote_marks)]
                                    : statuses[run->status].mark;
        failure->reason = run->reason;
        format->order[format->kinds++] = run->status;
    }
    if (failure->reason != run->reason)
        failure->reason = REASON_NONE;
    return failure->mark;
}

/* What a run's cells show: its numbers or none, and then a mark. */
typedef struct {
    const double *numbers; /* one for each part; or NULL */
    const char *mark;
    const char *values; /* f and the gradient norm in brackets; or NULL */
} CellContent;

static const char *values_text(Arena *arena, const Run *run)
{
    if (isnan(run->f) && isnan(run->gnorm))
        return NULL;
    return arena_printf(arena, " (%s, %s)",
                        isnan(run->f) ? "?" : arena_printf(arena, "%.3e", run->f),
                        isnan(run->gnorm) ? "?" : arena_printf(arena, "%.1e", run->gnorm));
}

static CellContent content_of(RunsFormat *format, const RunOutcome *outcome, double *numbers)
{
    const Findings *findings = format->findings;
    const Run *run = outcome->run;
    format->missing |= !run;
    if (!run)
        return (CellContent){.mark = "no run"};
    for (size_t i = 0; i < format->parts.count; i++)
        numbers[i] = part_of(findings, format->parts.items[i], run);
    CellContent content = {.mark = ""};
    if (outcome->solved) {
        content.numbers = numbers;
        content.mark = run->status == STATUS_SMALL_CHANGE ? "~" : "";
        format->small_change |= run->status == STATUS_SMALL_CHANGE;
    } else if (findings->options->failure_mark) {
        format->chosen_mark = true;
        content.mark = findings->options->failure_mark;
    } else if (outcome->worse_minimum) {
        content.mark = format->in_columns ? "" : "worse";
    } else {
        content.numbers = shows_failed_counts(findings) && !isnan(run->nf) ? numbers : NULL;
        content.mark = failure_mark(format, run);
    }
    format->worse |= outcome->worse_minimum;
    if (outcome->worse_minimum)
        content.mark = arena_printf(findings->arena, "%s*", content.mark);
    content.values = format->shows_values ? values_text(findings->arena, run) : NULL;
    return content;
}

/* The cell of the parts from `first` up to `end`. The mark follows the last part, or if there are
 * no numbers it stands in every cell. It overhangs, as do the decimals of a time before it. */
static void add_cell(RunsFormat *format, CellContent content, size_t first, size_t end, Cell cell,
                     Tabular *tabular)
{
    Text text = {0};
    size_t point = 0;
    for (size_t i = first; content.numbers && i < end; i++) {
        text_add(&text, i > first ? "/" : "");
        point = text.length;
        add_number(format, format->parts.items[i], content.numbers[i], &text);
        const bool is_time = format->parts.items[i]->measure == MEASURE_CPU;
        point += strcspn(text.data + point, is_time ? "." : "");
    }
    text_add(&text, content.numbers && first == end ? "solved" : "");
    if (!content.numbers || end == format->parts.count)
        text_add(&text, content.mark);
    if (content.numbers && first < end && !format->shows_values)
        cell.overhang = (uint8_t)display_width(text.data + point);
    text_add(&text, content.values ? content.values : "");
    cell.text = slab_copy(tabular->arena, &tabular->texts, text_string(&text));
    text_free(&text);
    tabular_add_cell(tabular, cell);
}

/* In columns, each cell sorts by its own number. */
static void add_cells(RunsFormat *format, CellContent content, Cell cell, Tabular *tabular)
{
    if (!format->in_columns)
        add_cell(format, content, 0, format->parts.count, cell, tabular);
    for (size_t i = 0; format->in_columns && i < format->parts.count; i++) {
        cell.key = content.numbers && !isnan(content.numbers[i]) ? content.numbers[i] : INFINITY;
        add_cell(format, content, i, i + 1, cell, tabular);
    }
}

static void add_instance(const RunsFormat *format, const Instance *instance, Tabular *tabular)
{
    tabular_add(tabular, instance->problem);
    if (format->shows_n)
        tabulate_size(tabular, instance->n);
    if (format->shows_m)
        tabulate_size(tabular, instance->m);
}

/* A row for the instance; or in a sparse study, one for each of its runs. */
static void add_rows(RunsFormat *format, size_t instance, Tabular *tabular)
{
    static const RunOutcome none = {0};
    const Study *study = &format->findings->study;
    const Measure measure = format->findings->measure;
    const size_t c = study->main_case[instance];
    const bool sparse = study_is_sparse(study);
    if (!sparse)
        add_instance(format, &study->table->instances.items[instance], tabular);

    double least = INFINITY;
    for (size_t method = 0; method < study->methods && c != NO_CASE; method++)
        if (!study_outcome(study, method, c)->worse_minimum)
            least = fmin(least, study_cost(study, study_outcome(study, method, c), measure));

    for (size_t method = 0; method < study->methods; method++) {
        const RunOutcome *outcome = c == NO_CASE ? &none : study_outcome(study, method, c);
        if (sparse && !outcome->run)
            continue;
        if (sparse) {
            add_instance(format, &study->table->instances.items[instance], tabular);
            tabulate_method(tabular, findings_label(format->findings, method));
        }
        Cell cell = {.key = study_cost(study, outcome, measure)};
        if (outcome->worse_minimum)
            cell.highlight = HIGHLIGHT_MARKED;
        else if (!outcome->solved)
            cell.highlight = HIGHLIGHT_FAILED;
        else if (study->methods > 1 && isfinite(least) && cell.key == least)
            cell.highlight = HIGHLIGHT_BEST;
        cell.tip = outcome->run && !outcome->solved ? (uint8_t)outcome->run->reason : 0;
        double numbers[COUNT_OF(cell_parts)];
        add_cells(format, content_of(format, outcome, numbers), cell, tabular);
    }
}

static bool is_solved_by_all(const Study *study, size_t instance)
{
    const size_t c = study->main_case[instance];
    for (size_t method = 0; method < study->methods && c != NO_CASE; method++)
        if (!study_outcome(study, method, c)->solved)
            return false;
    return c != NO_CASE;
}

static void add_totals_of(RunsFormat *format, size_t method, const bool *counted, Tabular *tabular)
{
    const Study *study = &format->findings->study;
    Text text = {0};
    Cell cell = {.key = NAN};
    for (size_t i = 0; i < format->parts.count; i++) {
        const CellPart *part = format->parts.items[i];
        double sum = 0;
        for (size_t instance = 0; instance < study->table->instances.count; instance++)
            if (counted[instance])
                sum += part_of(format->findings, part,
                               study_outcome(study, method, study->main_case[instance])->run);
        text_add(&text, text.length ? "/" : "");
        const size_t start = text.length;
        if (part->decimals > 0) /* values of f and gradient norms have no sum that means anything */
            text_add_char(&text, '-');
        else
            add_number(format, part, sum, &text);
        if (!format->in_columns && i + 1 < format->parts.count)
            continue;
        const char *point = part->measure == MEASURE_CPU ? strchr(text.data + start, '.') : NULL;
        cell.overhang = point && !format->shows_values ? (uint8_t)strlen(point) : 0;
        cell.text = text_finish(&text, tabular->arena);
        tabular_add_cell(tabular, cell);
    }
}

/* A total that took in failures would reward a method for giving up early. */
static void add_totals(RunsFormat *format, CaptionedTable *table)
{
    const Study *study = &format->findings->study;
    const size_t instances = study->table->instances.count;
    Tabular *tabular = &table->tabular;
    bool *counted = arena_new(tabular->arena, bool, instances);
    size_t count = 0;
    for (size_t instance = 0; instance < instances; instance++)
        count += counted[instance] = is_solved_by_all(study, instance);
    if (count == 0 || format->parts.count == 0 || study_is_sparse(study)) {
        table_legend(table, "There are no totals, since %s.",
                     count == 0            ? "no instance is solved by every method"
                     : format->parts.count ? "the methods share too few instances"
                                           : "the runs give no counts");
        return;
    }
    for (size_t column = 0; column < tabular->key_columns; column++)
        tabular_add(tabular, column == 0 ? "total" : "");
    for (size_t method = 0; method < study->methods; method++)
        add_totals_of(format, method, counted, tabular);
    tabular->has_totals = true;
    table_legend(table, "Totals are over the instances that every method solves: %zu of %zu.",
                 count, instances);
}

/* The first sentence of the legend says what the cells hold. */
static void explain_cells(const RunsFormat *format, CaptionedTable *table)
{
    const Study *study = &format->findings->study;
    Arena *arena = format->findings->arena;
    StringList symbols = {0}, sentences = {0};
    FOR_EACH (const CellPart *const, part, &format->parts)
        list_push(arena, &symbols, symbol_of(format, *part));
    const char *unit = format->milliseconds ? "milliseconds" : "seconds";
    if (format->in_columns && format->shows_time)
        list_push(arena, &sentences, arena_printf(arena, "CPU is in %s.", unit));
    else if (format->in_columns)
        list_push(
            arena, &sentences,
            arena_printf(arena, "The columns are %s.", words_join(arena, &symbols, symbols.count)));
    else
        list_push(arena, &sentences,
                  arena_printf(arena, "Each cell is %s%s%s%s.",
                               symbols.count ? strings_join(arena, &symbols, "/") : "an outcome",
                               format->shows_values ? " (f, gradient norm)" : "",
                               format->shows_time ? ", with CPU in " : "",
                               format->shows_time ? unit : ""));
    if (study->starts.items[0] != 0)
        list_push(arena, &sentences,
                  arena_printf(arena, "These runs are from start %u.", study->starts.items[0]));
    else if (study->starts.count > 1)
        list_push(arena, &sentences, "These runs are from the standard start.");
    table->legend = sentences;
}

static void explain_marks(const RunsFormat *format, CaptionedTable *table)
{
    const ReportOptions *options = format->findings->options;
    for (size_t i = 0; i < format->kinds; i++) {
        const Status status = format->order[i];
        const FailureMark *failure = &format->failures[status];
        table_legend(
            table, is_letter(*failure->mark) ? "“%s” means not solved: %s." : "%s Not solved: %s.",
            failure->mark, prose_cause(format->findings, status, failure->reason));
    }
    if (format->chosen_mark && *options->failure_mark)
        table_legend(table, "“%s” means not solved.", options->failure_mark);
    else if (format->chosen_mark)
        table_legend(table, "An empty cell means not solved.");
    if (format->worse)
        table_legend(table, "%s", worse_minimum_legend(format->findings));
    if (format->small_change)
        table_legend(table, "~ A test on the last step stopped the run, which counts as solved.");
    if (format->unknown)
        table_legend(table, "? The number is not known.");
    if (format->missing)
        table_legend(table, "“no run” means that the source has none, which is not a failure.");
}

static void add_result_columns(const RunsFormat *format, const char *heading, bool names_method,
                               Tabular *tabular)
{
    TabularColumn column = {.heading = heading, .align = ALIGN_RIGHT, .names_method = names_method};
    if (!format->in_columns)
        list_push(tabular->arena, &tabular->columns, column);
    for (size_t i = 0; format->in_columns && i < format->parts.count; i++) {
        column.heading = symbol_of(format, format->parts.items[i]);
        column.group = heading;
        list_push(tabular->arena, &tabular->columns, column);
    }
}

CaptionedTable tabulate_runs(const Findings *findings)
{
    const RunTable *runs = findings->study.table;
    RunsFormat format = {.findings = findings};
    FOR_EACH (const Instance, instance, &runs->instances) {
        format.shows_n |= instance->n > 0;
        format.shows_m |= instance->m > 0;
    }
    choose_time_format(&format);
    choose_parts(&format);

    CaptionedTable table = {.title = "Runs",
                            .tabular = tabular_with_key(findings->arena, "problem")};
    Tabular *tabular = &table.tabular;
    tabular->many_blocks = true;
    for (Reason reason = REASON_NONE + 1; reason < REASON_COUNT; reason++)
        list_push(findings->arena, &tabular->tips,
                  reason_words(reason, findings->study.of_equations));
    if (format.shows_n)
        tabular_column(tabular, "n", ALIGN_RIGHT);
    if (format.shows_m)
        tabular_column(tabular, "m", ALIGN_RIGHT);
    if (study_is_sparse(&findings->study))
        tabular_column(tabular, "method", ALIGN_LEFT);
    tabular->key_columns = tabular->columns.count;
    if (study_is_sparse(&findings->study))
        add_result_columns(&format, "result", false, tabular);
    else
        FOR_EACH (const char *const, label, &runs->methods)
            add_result_columns(&format, *label, true, tabular);
    for (size_t instance = 0; instance < runs->instances.count; instance++)
        add_rows(&format, instance, tabular);
    explain_cells(&format, &table);
    if (findings->options->totals)
        add_totals(&format, &table);
    explain_marks(&format, &table);
    return table;
}
