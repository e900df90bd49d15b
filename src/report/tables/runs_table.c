/* The main table. */
#include "report/tables/report_tables.h"

#include <math.h>
#include <string.h>

#include "core/base/number.h"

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

enum { USUAL_PARTS = 4 };
enum { MOST_PRINTED_DECIMALS = 4 };

typedef struct {
    const Findings *findings;
    LIST(const CellPart *) parts;
    bool shows_n, shows_m, shows_values, shows_time;
    int time_decimals; /* negative for three significant digits */
    bool milliseconds;
    /* Which marks occur, for the caption. */
    bool failures[STATUS_COUNT], reasons[REASON_COUNT], chosen_mark, worse, small_change, missing,
        unknown;
} RunsFormat;

/* Times from a printed table stay as printed. Measured ones get three digits, in milliseconds if
 * most are short. */
static void choose_time_format(RunsFormat *format)
{
    size_t timed = 0, short_ones = 0;
    double scale = 1;
    FOR_EACH (const Run, run, &format->findings->study.table->runs) {
        if (!(run->cpu >= 0))
            continue;
        timed++;
        short_ones += run->cpu < 0.01;
        while (format->time_decimals <= MOST_PRINTED_DECIMALS &&
               round(run->cpu * scale) / scale != run->cpu) {
            format->time_decimals++;
            scale *= 10;
        }
    }
    if (format->time_decimals > MOST_PRINTED_DECIMALS) {
        format->time_decimals = -1;
        format->milliseconds = 2 * short_ones > timed;
    }
}

static void add_time(const RunsFormat *format, double seconds, Text *text)
{
    const double time = format->milliseconds ? 1000 * seconds : seconds;
    int decimals = format->time_decimals;
    if (decimals < 0) {
        decimals = 0;
        for (double scaled = time; scaled > 0 && scaled < 99.95 && decimals < 9; decimals++)
            scaled *= 10; /* NOLINT(cert-flp30-c): the counter is `decimals` */
    }
    if (time < 1e15)
        text_printf(text, "%.*f", decimals, time);
    else
        text_printf(text, "%.2e", time);
}

static double part_of(const Findings *findings, const CellPart *part, const Run *run)
{
    if (part->measure < MEASURE_COUNT)
        return measure_of(run, part->measure, findings->study.rules.gradient_weight);
    return *(const double *)((const char *)run + part->offset);
}

/* A part that no run gives is left out. */
static void offer_part(RunsFormat *format, const CellPart *part)
{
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
    FOR_EACH (const char *const, name, &format->findings->options->cells)
        for (size_t i = 0; i < COUNT_OF(cell_parts); i++)
            if (strcmp(*name, cell_parts[i].name) == 0)
                offer_part(format, &cell_parts[i]);
    const bool chosen = format->parts.count > 0;
    for (size_t i = 0; i < USUAL_PARTS && !chosen; i++)
        offer_part(format, &cell_parts[i]);
}

static void add_parts(RunsFormat *format, const Run *run, Text *text)
{
    for (size_t i = 0; i < format->parts.count; i++) {
        const CellPart *part = format->parts.items[i];
        const double value = part_of(format->findings, part, run);
        size_t count = 0;
        text_add(text, i ? "/" : "");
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
    text_add(text, text->length ? "" : "solved");
}

static void add_failure(RunsFormat *format, const Run *run, Text *text)
{
    text_add(text, statuses[run->status].mark);
    if (run->reason != REASON_NONE &&
        (run->status == STATUS_FAILED || run->reason != reason_of_status(run->status))) {
        format->reasons[run->reason] = true;
        text_printf(text, ":%s", reasons[run->reason].name);
    } else {
        format->failures[run->status] = true;
    }
    /* The papers that count so print the counts of their failures. */
    if (format->findings->options->setup.counts_searches) {
        text_add_char(text, ':');
        add_parts(format, run, text);
    }
}

static void add_value(double value, int decimals, Text *text)
{
    if (isnan(value))
        text_add_char(text, '?');
    else
        text_printf(text, "%.*e", decimals, value);
}

static const char *cell_text(RunsFormat *format, const RunOutcome *outcome)
{
    const Run *run = outcome->run;
    Text text = {0};
    format->worse |= outcome->worse_minimum;
    if (outcome->solved) {
        add_parts(format, run, &text);
        format->small_change |= run->status == STATUS_SMALL_CHANGE;
        text_add(&text, run->status == STATUS_SMALL_CHANGE ? "~" : "");
    } else if (format->findings->options->failure_mark) {
        format->chosen_mark = true;
        text_add(&text, format->findings->options->failure_mark);
    } else if (outcome->worse_minimum) {
        text_add(&text, "worse");
    } else {
        add_failure(format, run, &text);
    }
    text_add(&text, outcome->worse_minimum ? "*" : "");
    if (format->shows_values && !(isnan(run->f) && isnan(run->gnorm))) {
        text_add(&text, " (");
        add_value(run->f, 3, &text);
        text_add(&text, ", ");
        add_value(run->gnorm, 1, &text);
        text_add_char(&text, ')');
    }
    return text_finish(&text, format->findings->arena);
}

static void add_size(Tabular *tabular, size_t size)
{
    const char *text = size ? arena_printf(tabular->arena, "%zu", size) : "";
    tabular_add_cell(tabular, (Cell){.text = text, .key = (double)size});
}

static void add_instance(const RunsFormat *format, const Instance *instance, Tabular *tabular)
{
    tabular_add(tabular, instance->problem);
    if (format->shows_n)
        add_size(tabular, instance->n);
    if (format->shows_m)
        add_size(tabular, instance->m);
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
            tabular_add(tabular, findings_label(format->findings, method));
        }
        Cell cell = {.text = outcome->run ? cell_text(format, outcome) : "no run",
                     .key = study_cost(study, outcome, measure)};
        format->missing |= !outcome->run;
        if (outcome->worse_minimum)
            cell.highlight = HIGHLIGHT_MARKED;
        else if (!outcome->solved)
            cell.highlight = HIGHLIGHT_FAILED;
        else if (study->methods > 1 && isfinite(least) && cell.key == least)
            cell.highlight = HIGHLIGHT_BEST;
        tabular_add_cell(tabular, cell);
    }
}

static const char *caption(const RunsFormat *format)
{
    Text text = {0};
    const Study *study = &format->findings->study;
    for (size_t i = 0; i < format->parts.count; i++)
        text_printf(&text, "%s%s", i ? "/" : "Cells are ", format->parts.items[i]->symbol);
    text_add(&text, format->parts.count ? "" : "Cells are outcomes");
    text_add(&text, format->shows_values ? " (f, gradient norm)" : "");
    if (format->shows_time)
        text_printf(&text, ", with CPU in %s", format->milliseconds ? "milliseconds" : "seconds");
    if (study->starts.items[0] != 0)
        text_printf(&text, ", from start %u", study->starts.items[0]);
    else if (study->starts.count > 1)
        text_add(&text, ", from the standard start");
    text_add_char(&text, '.');

    for (Status status = 0; status < STATUS_COUNT; status++)
        if (format->failures[status])
            text_printf(&text, " %s: unsolved, %s.", statuses[status].mark, statuses[status].help);
    for (Reason reason = 0; reason < REASON_COUNT; reason++)
        if (format->reasons[reason])
            text_printf(&text, " %s: unsolved, %s.", reasons[reason].name, reasons[reason].words);
    if (format->chosen_mark && *format->findings->options->failure_mark)
        text_printf(&text, " %s: unsolved.", format->findings->options->failure_mark);
    else if (format->chosen_mark)
        text_add(&text, " An empty cell is unsolved.");
    if (format->worse)
        text_add(&text, " *: stopped at a clearly worse f than the best known.");
    if (format->small_change)
        text_add(&text, " ~: stopped by a test on the last step, and counted as solved.");
    text_add(&text, format->unknown ? " ?: not known." : "");
    text_add(&text, format->missing ? " no run: the source lacks it." : "");
    return text_finish(&text, format->findings->arena);
}

CaptionedTable tabulate_runs(const Findings *findings)
{
    const RunTable *table = findings->study.table;
    RunsFormat format = {.findings = findings};
    FOR_EACH (const Instance, instance, &table->instances) {
        format.shows_n |= instance->n > 0;
        format.shows_m |= instance->m > 0;
    }
    FOR_EACH (const Run, run, &table->runs)
        format.shows_values |=
            findings->options->show_values && !(isnan(run->f) && isnan(run->gnorm));
    choose_time_format(&format);
    choose_parts(&format);

    Tabular tabular = {.arena = findings->arena};
    tabular_column(&tabular, "problem", ALIGN_LEFT);
    if (format.shows_n)
        tabular_column(&tabular, "n", ALIGN_RIGHT);
    if (format.shows_m)
        tabular_column(&tabular, "m", ALIGN_RIGHT);
    tabular.key_columns = tabular.columns.count;
    if (study_is_sparse(&findings->study)) {
        tabular_column(&tabular, "method", ALIGN_LEFT);
        tabular.key_columns++;
        tabular_column(&tabular, "result", ALIGN_RIGHT);
    } else {
        FOR_EACH (const char *const, label, &table->methods)
            tabular_column(&tabular, *label, ALIGN_RIGHT);
    }
    for (size_t instance = 0; instance < table->instances.count; instance++)
        add_rows(&format, instance, &tabular);
    return (CaptionedTable){.title = "Runs", .caption = caption(&format), .tabular = tabular};
}
