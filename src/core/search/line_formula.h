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
    StringList names;  /* the names that it reads, also through other values */
    unsigned products; /* the last step's products that it needs */
    bool reads_slope;  /* whether it reads the trial's slope */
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

enum { RULE_DECREASE, RULE_CURVATURE, RULE_STEP, RULE_KEYS };

/* The names of those keys, and then NULL. */
extern const char *const rule_keys[];

/* The formulas of a search rule, and the named values that they may read. */
typedef struct {
    Definition keys[RULE_KEYS]; /* a key that the rule lacks has no text */
    Definitions named;
    bool is_compiled;
    const LineFormula *compiled[RULE_KEYS];
} RuleFormulas;

bool rule_formulas_compile(Arena *arena, RuleFormulas *formulas, const Setting *settings,
                           Error *error);

#endif
