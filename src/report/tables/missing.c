#include "report/tables/missing.h"

#include <math.h>

#include "report/format/escape.h"
#include "report/format/wording.h"
#include "store/csv_writer.h"
#include "system/warning.h"

enum { MOST_METHODS = 20, MOST_INSTANCES = 40 };

typedef struct {
    StringList whole;  /* instances of which the method has no run */
    StringList partly; /* those of which it lacks some starts */
} Gaps;

static Gaps list_gaps(Arena *arena, const Study *study, size_t method, CsvWriter *csv)
{
    Gaps gaps = {0};
    size_t present = 0, absent = 0;
    for (size_t c = 0; c < study->cases.count; c++) {
        const Case *case_ = &study->cases.items[c];
        if (study_outcome(study, method, c)->run) {
            present++;
        } else {
            absent++;
            const Instance *instance = &study->table->instances.items[case_->instance];
            csv_add_text(csv, instance->problem);
            csv_add_number(csv, instance->n ? (double)instance->n : NAN);
            csv_add_number(csv, instance->m ? (double)instance->m : NAN);
            csv_add_text(csv, study->table->methods.items[method]);
            csv_add_number(csv, study->starts.items[case_->start]);
            csv_end_row(csv);
        }
        if (c + 1 < study->cases.count && case_[1].instance == case_->instance)
            continue;
        StringList *list = present ? &gaps.partly : &gaps.whole;
        if (absent)
            list_push(arena, list,
                      instance_label(arena, &study->table->instances.items[case_->instance]));
        present = absent = 0;
    }
    return gaps;
}

static void warn_and_note(Findings *findings, const char *sentence)
{
    Text shown = {0};
    escape_plain(&shown, sentence);
    warning("%s", text_string(&shown));
    text_free(&shown);
    findings_note(findings, "%s.", sentence);
}

static void warn_of_gaps(Findings *findings, size_t method, const char *lack,
                         const StringList *instances)
{
    Arena *arena = findings->arena;
    if (instances->count > 0)
        warn_and_note(findings,
                      arena_printf(arena, "%s %s %s: %s", findings_label(findings, method), lack,
                                   words_count(arena, instances->count, "instance"),
                                   words_join(arena, instances, MOST_INSTANCES)));
}

void missing_report(Findings *findings, Output *output)
{
    const Study *study = &findings->study;
    if (study->methods * study->cases.count == study->table->runs.count)
        return;
    if (study_is_sparse(study)) {
        warn_and_note(findings,
                      arena_printf(findings->arena,
                                   "Only %zu of the %zu possible runs exist. The others are not "
                                   "listed, and are not failures: a ratio or a profile covers what "
                                   "all of its methods ran",
                                   study->table->runs.count, study->methods * study->cases.count));
        return;
    }

    Text text = {0};
    CsvWriter csv = {.text = &text};
    text_add(&text, "problem,n,m,method,start\n");
    size_t lacking = 0;
    for (size_t method = 0; method < study->methods; method++) {
        Arena scratch = {0};
        const Gaps gaps = list_gaps(&scratch, study, method, &csv);
        if (gaps.whole.count + gaps.partly.count > 0 && lacking++ < MOST_METHODS) {
            warn_of_gaps(findings, method, "has no run of", &gaps.whole);
            warn_of_gaps(findings, method, "lacks some starts of", &gaps.partly);
        }
        arena_free(&scratch);
    }
    if (lacking > MOST_METHODS)
        warn_and_note(findings, arena_printf(findings->arena, "Runs are also missing for %s",
                                             words_count(findings->arena, lacking - MOST_METHODS,
                                                         "more method")));
    findings_note(findings, "A missing run is not a failure: a ratio or a profile covers what all "
                            "of its methods ran. missing.csv lists every such run.");
    output_file(output, "missing.csv", &text);
}
