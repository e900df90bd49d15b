#include "report/tables/exports.h"

#include <math.h>

#include "core/base/names.h"
#include "report/format/csv_columns.h"
#include "store/perprof.h"

enum { LONGEST_FILE_STEM = 80 };

/* A method against its baseline: a row of ratios.csv or of searches.csv. */
typedef struct {
    const char *method, *baseline, *direction, *search;
    Assessment assessment;
    const char *verdict, *reliability, *measure, *holds, *counting;
    double rank, score;
} VerdictRow;

#define OWN(member) CSV_COLUMN(VerdictRow, #member, member)
#define ASSESSED(heading, member) CSV_COLUMN(VerdictRow, heading, assessment.member)
#define VERDICT_EVIDENCE                                                                          \
    ASSESSED("verdict_low", verdict_low), ASSESSED("verdict_high", verdict_high),                 \
        ASSESSED("confidence", confidence), OWN(reliability), ASSESSED("fails_more", fails_more), \
        ASSESSED("fails_less", fails_less)

static const CsvColumn ratio_columns[] = {
    OWN(method),
    ASSESSED("ratio", ratio),
    ASSESSED("solved", solved),
    ASSESSED("problems", instances),
    ASSESSED("low", low),
    ASSESSED("high", high),
    OWN(verdict),
    OWN(measure),
    ASSESSED("both_solved_ratio", both_solved_ratio),
    ASSESSED("wins", wins),
    ASSESSED("ties", ties),
    ASSESSED("losses", losses),
    ASSESSED("guarded_ratio", guarded_ratio),
    ASSESSED("p", p),
    ASSESSED("clusters", problems),
    ASSESSED("runs_solved", runs_solved),
    ASSESSED("runs", runs),
    ASSESSED("main_start_ratio", main_ratio),
    ASSESSED("least_start_ratio", least_ratio),
    ASSESSED("most_start_ratio", most_ratio),
    ASSESSED("mover1", influences[0].problem),
    ASSESSED("without1", influences[0].ratio_without),
    ASSESSED("mover2", influences[1].problem),
    ASSESSED("without2", influences[1].ratio_without),
    ASSESSED("mover3", influences[2].problem),
    ASSESSED("without3", influences[2].ratio_without),
    VERDICT_EVIDENCE,
    OWN(rank),
    OWN(score),
    OWN(counting),
    ASSESSED("as_printed", as_printed),
    {0},
};

static const CsvColumn search_columns[] = {
    OWN(direction),
    OWN(search),
    OWN(method),
    OWN(baseline),
    ASSESSED("ratio", ratio),
    ASSESSED("both_solved_ratio", both_solved_ratio),
    OWN(verdict),
    OWN(holds),
    VERDICT_EVIDENCE,
    {0},
};

static VerdictRow verdict_row(const Findings *findings, size_t method, const Assessment *s)
{
    VerdictRow row = {.method = findings_label(findings, method),
                      .assessment = *s,
                      .verdict = verdict_names[s->verdict],
                      .reliability = verdict_names[s->reliability],
                      .measure = s->comparable ? measures[s->measure].name : NULL};
    for (size_t i = s->influence_count; i < MAX_INFLUENCES; i++)
        row.assessment.influences[i] = (Influence){.ratio_without = NAN};
    return row;
}

static void write_ratios(const Findings *findings, Output *output)
{
    Text text = {0};
    csv_write_headings(ratio_columns, &text);
    for (size_t method = 0; method < findings->study.methods; method++) {
        const Standing *standing = &findings->ranking.standings[method];
        VerdictRow row = verdict_row(findings, method, &findings->assessments[method]);
        /* Users' scripts know four verdicts. The column `reliability` shows a trade-off. */
        if (row.assessment.verdict == VERDICT_TRADE_OFF)
            row.verdict = verdict_names[VERDICT_INDISTINCT];
        row.rank = standing->rank ? (double)standing->rank : NAN;
        row.score = standing->score;
        row.counting = findings->options->setup.counts_searches ? "searches" : NULL;
        csv_write_row(ratio_columns, &row, &text);
    }
    output_file(output, "ratios.csv", &text);
}

static void write_searches(const Findings *findings, Output *output)
{
    Text text = {0};
    csv_write_headings(search_columns, &text);
    FOR_EACH (const CrossedDirection, direction, &findings->by_search.directions) {
        FOR_EACH (const Match, match, &direction->matches) {
            VerdictRow row = verdict_row(findings, match->method, match->assessment);
            row.direction = direction->name;
            row.search = findings->by_search.searches.items[match->search];
            row.baseline = findings_label(findings, match->baseline);
            if (match->assessment->verdict != VERDICT_NONE)
                row.holds = matches_agree(&direction->matches) ? "yes" : "no";
            csv_write_row(search_columns, &row, &text);
        }
    }
    output_file(output, "searches.csv", &text);
}

typedef struct {
    const char *best, *baseline;
    Tuning tuning;
    double held_out_ratio, held_out_both_solved_ratio, held_out_runs_solved, folds_with_best;
} TuningRow;

static const CsvColumn tuning_columns[] = {
    CSV_COLUMN(TuningRow, "best", best),
    CSV_COLUMN(TuningRow, "baseline", baseline),
    CSV_COLUMN(TuningRow, "candidates", tuning.candidates),
    CSV_COLUMN(TuningRow, "ratio", tuning.of_best.ratio),
    CSV_COLUMN(TuningRow, "both_solved_ratio", tuning.of_best.both_solved_ratio),
    CSV_COLUMN(TuningRow, "runs_solved", tuning.of_best.runs_solved),
    CSV_COLUMN(TuningRow, "runs", tuning.of_best.runs),
    CSV_COLUMN(TuningRow, "held_out_ratio", held_out_ratio),
    CSV_COLUMN(TuningRow, "held_out_both_solved_ratio", held_out_both_solved_ratio),
    CSV_COLUMN(TuningRow, "held_out_runs_solved", held_out_runs_solved),
    CSV_COLUMN(TuningRow, "folds_with_best", folds_with_best),
    CSV_COLUMN(TuningRow, "folds", tuning.folds),
    {0},
};

static void write_tunings(const Findings *findings, Output *output)
{
    Text text = {0};
    csv_write_headings(tuning_columns, &text);
    FOR_EACH (const Tuning, tuning, &findings->tunings) {
        const Assessment *held = &tuning->held_out;
        /* When the only problem is held out, none is left to choose by. */
        const bool validated = tuning->folds > 1;
        const TuningRow row = {
            .best = findings_label(findings, tuning->best),
            .baseline = findings_label(findings, tuning->baseline),
            .tuning = *tuning,
            .held_out_ratio = validated ? held->ratio : NAN,
            .held_out_both_solved_ratio = validated ? held->both_solved_ratio : NAN,
            .held_out_runs_solved = validated ? (double)held->runs_solved : NAN,
            .folds_with_best = validated ? (double)tuning->folds_with_best : NAN};
        csv_write_row(tuning_columns, &row, &text);
    }
    output_file(output, "tuning.csv", &text);
}

typedef struct {
    const char *method, *instance;
    size_t runs;
    double violations, worst_descent, start;
} AuditRow;

static const CsvColumn audit_columns[] = {
    CSV_COLUMN(AuditRow, "method", method),
    CSV_COLUMN(AuditRow, "runs", runs),
    CSV_COLUMN(AuditRow, "violations", violations),
    CSV_COLUMN(AuditRow, "worst_descent", worst_descent),
    CSV_COLUMN(AuditRow, "instance", instance),
    CSV_COLUMN(AuditRow, "start", start),
    {0},
};

static void write_audit(const Findings *findings, Output *output)
{
    Text text = {0};
    const Instance *instances = findings->study.table->instances.items;
    csv_write_headings(audit_columns, &text);
    for (size_t method = 0; method < findings->study.methods; method++) {
        const AuditSummary *audit = &findings->audits[method];
        const Run *worst = audit->worst;
        const AuditRow row = {
            .method = findings_label(findings, method),
            .runs = audit->runs,
            .violations = audit->runs ? audit->violations : NAN,
            .worst_descent = worst ? worst->worst_descent : NAN,
            .instance = worst ? instance_label(findings->arena, &instances[worst->instance]) : NULL,
            .start = worst ? (double)worst->start : NAN};
        csv_write_row(audit_columns, &row, &text);
    }
    output_file(output, "audit.csv", &text);
}

typedef struct {
    const char *problem, *method;
    double n, m;
    size_t start;
} MissingRow;

static const CsvColumn missing_columns[] = {
    CSV_COLUMN(MissingRow, "problem", problem),
    CSV_COLUMN(MissingRow, "n", n),
    CSV_COLUMN(MissingRow, "m", m),
    CSV_COLUMN(MissingRow, "method", method),
    CSV_COLUMN(MissingRow, "start", start),
    {0},
};

static void write_missing(const Findings *findings, Output *output)
{
    const Study *study = &findings->study;
    Text text = {0};
    csv_write_headings(missing_columns, &text);
    for (size_t method = 0; method < study->methods; method++) {
        for (size_t c = 0; c < study->cases.count; c++) {
            if (study_outcome(study, method, c)->run)
                continue;
            const Case *case_ = &study->cases.items[c];
            const Instance *instance = &study->table->instances.items[case_->instance];
            const MissingRow row = {.problem = instance->problem,
                                    .n = instance->n ? (double)instance->n : NAN,
                                    .m = instance->m ? (double)instance->m : NAN,
                                    .method = findings_label(findings, method),
                                    .start = study->starts.items[case_->start]};
            csv_write_row(missing_columns, &row, &text);
        }
    }
    output_file(output, "missing.csv", &text);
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
    if (findings->by_search.directions.count > 0)
        write_searches(findings, output);
    if (findings->tunings.count > 0)
        write_tunings(findings, output);
    if (findings->audits)
        write_audit(findings, output);
    if (findings_lack_runs(findings) && !study_is_sparse(&findings->study))
        write_missing(findings, output);
    write_perprof(findings, findings->measure, output);
    if (findings->measure != MEASURE_CPU)
        write_perprof(findings, MEASURE_CPU, output);
}
