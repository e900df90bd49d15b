/* All that a report says, before it is laid out. */
#ifndef REPORT_FINDINGS_FINDINGS_H
#define REPORT_FINDINGS_FINDINGS_H

#include "report/analysis/crossing.h"
#include "report/analysis/diagnostics.h"
#include "report/analysis/ranking.h"
#include "report/analysis/sweep.h"
#include "report/findings/report_options.h"
#include "report/output/figure.h"

typedef struct {
    const char *name;
    Matches matches; /* one for each search */
} CrossedDirection;

/* The verdicts on directions that ran under several searches. */
typedef struct {
    LIST(CrossedDirection) directions;
    size_t shown;          /* the table and the plot have the first so many directions */
    StringList searches;   /* short names, at the places that the matches give */
    const char *baseline;  /* its name, for sentences */
    bool baseline_crossed; /* whether it ran under those searches too */
} BySearch;

typedef struct {
    Arena *arena;
    const ReportOptions *options;
    Study study;
    size_t baseline;
    Measure measure; /* the cost by which cells are made bold, and methods ranked */
    const Assessment *assessments;
    Ranking ranking;
    bool ranked; /* whether the tables follow the ranking */
    const Setbacks *setbacks;
    const MethodNote **method_notes; /* NULL for a method that was imported */
    const AuditSummary *audits;      /* NULL unless runs were audited */
    size_t *styles;                  /* of each method, in every plot */
    StringList cautions; /* the notes that could change the conclusion; the screen shows them */
    StringList notes;    /* the others, which are in the files; writing the plots adds more */
    BySearch by_search;
    Tunings tunings;
} Findings;

Findings findings_make(Arena *arena, const RunTable *table, const ReportOptions *options,
                       size_t baseline);

/* The step of findings_make that needs the ranking and the styles. */
BySearch findings_by_search(const Findings *findings);

const char *findings_label(const Findings *findings, size_t method);

/* The method in a row of the tables that have one for each. */
size_t findings_method_at(const Findings *findings, size_t row);

/* Whether some method has no run of a case that another has. */
bool findings_lack_runs(const Findings *findings);

/* The confidence of the verdicts' intervals; NaN if there is no verdict. */
double findings_confidence(const Findings *findings);

/* The method's search with all its settings; NULL if that is not known. */
const char *findings_search(const Findings *findings, size_t method);
bool findings_searches_differ(const Findings *findings);

typedef bool (*MethodPredicate)(const Findings *findings, size_t method);

/* The labels of the methods that satisfy the predicate, in the tables' order. */
StringList findings_labels(const Findings *findings, MethodPredicate holds);

/* "better", "no clear difference", "cheaper, fails more". */
const char *verdict_phrase(const Assessment *s);

/* "N_total = NF + 5 NG", "CPU time". */
const char *findings_cost(const Findings *findings, Measure measure);

/* The problem that moves the ratio most, if it moves it by over 10%; or NULL. */
const Influence *large_influence(const Assessment *s);

/* How the options want figures drawn. It points into them. */
PlotForm plot_form(const ReportOptions *options);

/* Each adds a note of one or two whole sentences. */
#define findings_caution(findings, ...)                 \
    list_push((findings)->arena, &(findings)->cautions, \
              arena_printf((findings)->arena, __VA_ARGS__))
#define findings_note(findings, ...) \
    list_push((findings)->arena, &(findings)->notes, arena_printf((findings)->arena, __VA_ARGS__))

#endif
