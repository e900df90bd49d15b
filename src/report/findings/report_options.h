/* What a report is asked to show, and what is known of how its runs were made. */
#ifndef REPORT_FINDINGS_REPORT_OPTIONS_H
#define REPORT_FINDINGS_REPORT_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/base/text.h"
#include "core/method/spec.h"
#include "report/analysis/measure.h"

/* A method, with the words in which a report states it. */
typedef struct {
    const char *label;
    MethodSpec spec;
    const char *formula;     /* assignments joined by "; ", or the program with its settings */
    const char *search;      /* such as "strong-wolfe(delta=0.01, sigma=0.1)"; NULL for a program */
    const char *restart;     /* NULL for none */
    const char *search_call; /* the search without its formulas, of a built-in program too */
} MethodNote;

/* How the runs were made. Any part may be missing, as for imported runs. */
typedef struct {
    LIST(MethodNote) methods;
    const char *stopping; /* a clause: "the 2-norm of the gradient is at most 1e-6, or after ..." */
    const char *starts;   /* a clause on the perturbed starts */
    bool counts_searches; /* under counting = searches */
    const char *version;
    const char *machine;
    const char *config; /* the text of config.ini */
    StringList notes;   /* what a reader should know, such as files that were skipped */
} Setup;

typedef struct {
    const char *title;    /* or NULL */
    const char *baseline; /* NULL for the first method */
    double gradient_weight;
    Measure measure;
    StringList cells; /* the parts of a cell of the main table; none for NI, NF, NG and CPU */
    const char *failure_mark, *caption, *label; /* each may be NULL */
    uint64_t seed;
    bool plots;               /* whether gnuplot draws; data and scripts are written anyway */
    bool show_values;         /* whether the tables show f and the gradient norm too */
    bool worse_minimum_fails; /* whether a run that ends at a clearly worse f is unsolved */
    bool small_change_solves; /* whether the status small-change is a success */
    size_t jobs;              /* gnuplot processes at once */
    size_t width;             /* of the terminal; 0 for a pipe */
    Setup setup;
} ReportOptions;

#endif
