/* A formula about a line: a first trial, a fixed step, or a condition on a trial. */
#ifndef CORE_SEARCH_LINE_FORMULA_H
#define CORE_SEARCH_LINE_FORMULA_H

#include "core/base/settings.h"
#include "core/formula/bytecode.h"
#include "core/formula/definition.h"
#include "core/search/line.h"

typedef enum { LINE_FIRST_TRIAL, LINE_STEP, LINE_CONDITION } LineFormulaKind;

typedef struct {
    const char *text;
    StringList names;  /* those that it reads, also through others */
    unsigned products; /* those of the last step that it needs */
    bool reads_slope;  /* of the trial */
    bool reads_largest_g, reads_largest_d;
    const Bytecode *code;
    double *memory;
} LineFormula;

/* The formula may read the numbers among the settings, and the named values. NULL on failure. */
const LineFormula *line_formula_compile(Arena *arena, LineFormulaKind kind,
                                        const Definition *formula, const Setting *settings,
                                        const Definitions *named, Error *error);

double line_formula_value(const LineFormula *formula, const Settings *settings, const Line *line,
                          LinePoint trial);

#endif
