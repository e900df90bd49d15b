#include "report/tables/exports.h"

#include <math.h>

#include "core/base/names.h"
#include "store/perprof.h"

enum { LONGEST_FILE_STEM = 80 };

static void add_count(CsvWriter *csv, size_t count)
{
    csv_add_number(csv, (double)count);
}

void export_verdict_figures(CsvWriter *csv, const Assessment *s)
{
    csv_add_number(csv, s->verdict_low);
    csv_add_number(csv, s->verdict_high);
    csv_add_number(csv, s->confidence);
    csv_add_text(csv, verdict_names[s->reliability]);
    add_count(csv, s->fails_more);
    add_count(csv, s->fails_less);
}

static void write_ratios(const Findings *findings, Output *output)
{
    Text text = {0};
    CsvWriter csv = {.text = &text};
    text_add(&text, "method,ratio,solved,problems,low,high,verdict,measure,both_solved_ratio,wins,"
                    "ties,losses,guarded_ratio,p,clusters,runs_solved,runs,main_start_ratio,"
                    "least_start_ratio,most_start_ratio");
    for (int i = 1; i <= MAX_INFLUENCES; i++)
        text_printf(&text, ",mover%d,without%d", i, i);
    text_add(&text, "," VERDICT_HEADINGS ",rank,score,counting");
    csv_end_row(&csv);
    for (size_t method = 0; method < findings->study.methods; method++) {
        csv_add_text(&csv, findings_label(findings, method));
        const Assessment *s = &findings->assessments[method];
        csv_add_number(&csv, s->ratio);
        add_count(&csv, s->solved);
        add_count(&csv, s->instances);
        csv_add_number(&csv, s->low);
        csv_add_number(&csv, s->high);
        /* Scripts know four words. The columns at the end tell a trade-off. */
        csv_add_text(
            &csv, verdict_names[s->verdict == VERDICT_TRADE_OFF ? VERDICT_INDISTINCT : s->verdict]);
        csv_add_text(&csv, s->comparable ? measures[s->measure].name : "");
        csv_add_number(&csv, s->both_solved_ratio);
        add_count(&csv, s->wins);
        add_count(&csv, s->ties);
        add_count(&csv, s->losses);
        csv_add_number(&csv, s->guarded_ratio);
        csv_add_number(&csv, s->p);
        add_count(&csv, s->problems);
        add_count(&csv, s->runs_solved);
        add_count(&csv, s->runs);
        csv_add_number(&csv, s->main_ratio);
        csv_add_number(&csv, s->least_ratio);
        csv_add_number(&csv, s->most_ratio);
        for (size_t i = 0; i < MAX_INFLUENCES; i++) {
            csv_add_text(&csv, i < s->influence_count ? s->influences[i].problem : "");
            csv_add_number(&csv, i < s->influence_count ? s->influences[i].ratio_without : NAN);
        }
        const Standing *standing = &findings->ranking.standings[method];
        export_verdict_figures(&csv, s);
        csv_add_number(&csv, standing->rank ? (double)standing->rank : NAN);
        csv_add_number(&csv, standing->score);
        csv_add_text(&csv, findings->options->setup.counts_searches ? "searches" : "");
        csv_end_row(&csv);
    }
    output_file(output, "ratios.csv", &text);
}

static void write_audit(const Findings *findings, Output *output)
{
    Text text = {0};
    CsvWriter csv = {.text = &text};
    const Instance *instances = findings->study.table->instances.items;
    text_add(&text, "method,runs,violations,worst_descent,instance,start\n");
    for (size_t method = 0; method < findings->study.methods; method++) {
        const AuditSummary *audit = &findings->audits[method];
        const Run *worst = audit->worst;
        csv_add_text(&csv, findings_label(findings, method));
        add_count(&csv, audit->runs);
        csv_add_number(&csv, audit->runs ? audit->violations : NAN);
        csv_add_number(&csv, worst ? worst->worst_descent : NAN);
        csv_add_text(&csv,
                     worst ? instance_label(findings->arena, &instances[worst->instance]) : "");
        csv_add_number(&csv, worst ? (double)worst->start : NAN);
        csv_end_row(&csv);
    }
    output_file(output, "audit.csv", &text);
}

/* A name that any shell and file system takes as it is, and that no other method has. */
static const char *file_stem(Arena *arena, const char *label, size_t method, Index *taken)
{
    Text text = {0};
    for (const char *c = label; *c && text.length < LONGEST_FILE_STEM; c++) {
        const bool inner = text.length > 0 && (*c == '+' || *c == '-' || *c == '.' || *c == '=');
        if (is_letter(*c) || is_digit(*c) || inner)
            text_add_char(&text, *c);
        else if (text.length > 0 && text.data[text.length - 1] != '_' && c[1])
            text_add_char(&text, '_');
    }
    text_add(&text, text.length ? "" : "method");
    while (index_intern(arena, taken, text_string(&text), method) != method)
        text_printf(&text, "_%zu", method + 1);
    return text_finish(&text, arena);
}

static void write_perprof(const Findings *findings, Measure measure, Output *output)
{
    const Study *study = &findings->study;
    const size_t instances = study->table->instances.count;
    Arena arena = {0};
    Index taken = {0};
    double *costs = arena_new(&arena, double, instances);
    for (size_t method = 0; method < study->methods; method++) {
        const char *stem = file_stem(&arena, findings_label(findings, method), method, &taken);
        if (!study->has[measure] || study->lacks[method][measure])
            continue;
        for (size_t i = 0; i < instances; i++) {
            const size_t c = study->main_case[i];
            const RunOutcome *outcome = c == NO_CASE ? NULL : study_outcome(study, method, c);
            costs[i] = outcome && outcome->run ? study_cost(study, outcome, measure) : NAN;
        }
        Text text = {0};
        perprof_write(study->table, method, measures[measure].name, costs, &text);
        output_file(output, arena_printf(&arena, "perprof/%s-%s.txt", measures[measure].name, stem),
                    &text);
    }
    arena_free(&arena);
}

void exports_write(const Findings *findings, Output *output)
{
    write_ratios(findings, output);
    if (findings->audits)
        write_audit(findings, output);
    write_perprof(findings, findings->measure, output);
    if (findings->measure != MEASURE_CPU)
        write_perprof(findings, MEASURE_CPU, output);
}
