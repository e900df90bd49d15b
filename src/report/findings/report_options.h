/* What a report is asked to show, and what is known of how its runs were made. */
#ifndef REPORT_FINDINGS_REPORT_OPTIONS_H
#define REPORT_FINDINGS_REPORT_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/base/text.h"
#include "core/method/spec.h"
#include "experiment/config/looks.h"
#include "report/analysis/study.h"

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
    StringList notes;   /* what could change the conclusion, such as files that were skipped */
    StringList details; /* what else a reader should know; the screen leaves these out */
} Setup;

typedef enum { VERBOSITY_USUAL, VERBOSITY_BRIEF, VERBOSITY_FULL } Verbosity;

/* Widths on paper are in printer's points, 72 to the inch. Unless the options say otherwise, tables
 * and figures stay inside the narrowest text block of LaTeX's `article`, which is 121 mm wide. */
#define POINTS_PER_MM (72 / 25.4)
#define TEXT_BLOCK_WIDTH (120 * POINTS_PER_MM)

typedef struct {
    const char *title;    /* or NULL */
    const char *baseline; /* NULL for the first method */
    double gradient_weight;
    Measure measure;
    StringList cells; /* the parts of a cell of the main table; none for NI, NF, NG and CPU */
    const char *failure_mark, *caption, *label; /* each may be NULL */
    bool cells_in_columns;                      /* whether those parts have a column each */
    bool totals;                                /* whether the main table ends with a row of them */
    bool floats;                    /* whether LaTeX tables are floats, and not longtables */
    double table_width, plot_width; /* 0 for TEXT_BLOCK_WIDTH */
    StringList plot_formats;        /* none for pdf, svg and png */
    Looks looks;
    StatusSet printed_as_solved; /* the statuses whose counts a paper prints as if solved */
    size_t reruns;
    const char *reproduction; /* the verdict of the comparison with a printed table, or NULL */
    uint64_t seed;
    bool plots;               /* whether gnuplot draws; data and scripts are written anyway */
    bool show_values;         /* whether the tables show f and the gradient norm too */
    bool worse_minimum_fails; /* whether a run that ends at a clearly worse f is unsolved */
    bool small_change_solves; /* whether the status small-change is a success */
    size_t jobs;              /* gnuplot processes at once */
    size_t width;             /* of the terminal; 0 for a pipe */
    bool coloured;            /* whether the screen may have bold type and colours */
    Verbosity verbosity;
    Setup setup;
} ReportOptions;

#endif
