/* All that a report says, before it is laid out. */
#ifndef REPORT_FINDINGS_FINDINGS_H
#define REPORT_FINDINGS_FINDINGS_H

#include "report/analysis/diagnostics.h"
#include "report/analysis/ranking.h"
#include "report/findings/report_options.h"

typedef struct {
    const char *stem, *caption;
} Picture;

typedef struct {
    Arena *arena;
    const ReportOptions *options;
    Study study;
    size_t baseline;
    Measure measure; /* the main one: of the best cells, and of the two-method profiles */
    const Assessment *assessments;
    Ranking ranking;
    bool ranked; /* whether the tables follow the ranking */
    const Setbacks *setbacks;
    const MethodNote **method_notes; /* NULL for a method that was imported */
    const AuditSummary *audits;      /* or NULL */
    size_t *styles;                  /* of each method, in every plot */
    StringList notes;                /* for the reader; writing the plots adds more */
    LIST(Picture) pictures;
} Findings;

Findings findings_make(Arena *arena, const RunTable *table, const ReportOptions *options,
                       size_t baseline);

const char *findings_label(const Findings *findings, size_t method);

/* The method in a row of the tables that have one for each. */
size_t findings_method_at(const Findings *findings, size_t row);

/* That of the verdicts' intervals; NaN if there is no verdict. */
double findings_confidence(const Findings *findings);

/* With all its settings; NULL if it is not known. */
const char *findings_search(const Findings *findings, size_t method);
bool findings_searches_differ(const Findings *findings);

typedef bool (*MethodPredicate)(const Findings *findings, size_t method);

/* Of the methods of which it holds, in the tables' order. */
StringList findings_labels(const Findings *findings, MethodPredicate holds);

/* "N_total = NF + 5 NG", "CPU time". */
const char *findings_cost(const Findings *findings, Measure measure);

/* Adds a sentence to the notes. */
#define findings_note(findings, ...) \
    list_push((findings)->arena, &(findings)->notes, arena_printf((findings)->arena, __VA_ARGS__))

#endif
