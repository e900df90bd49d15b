#include "core/method/programs.h"

#include <math.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "core/method/search_spec.h"
#include "core/solve/catalogue.h"
#include "core/solve/df_sane.h"
#include "core/solve/formulas.h"
#include "core/solve/lbfgs.h"
#include "core/solve/lbfgs_diagonal.h"
#include "core/solve/limited_memory_cg.h"
#include "core/solve/restart.h"

/* Runs the catalogue's own text, so that a program and its direction cannot drift apart. Its
 * parameters are the program's settings of the same names. `restart` is a condition, or NULL. */
static bool use_catalogue(const char *name, const char *restart, const Program *program,
                          const Settings *settings, Arena *arena, Method *method, Error *error)
{
    const CatalogueEntry *entry = catalogue_find(name);
    const Search search = method->search;
    DirectionText text = {.rule = search.rule->name};
    for (size_t i = 0; program->settings[i].name; i++)
        if (formula_uses(entry->formula, program->settings[i].name))
            list_push(arena, &text.assignments,
                      setting_line(arena, &program->settings[i], settings->values[i]));
    definitions_split(arena, entry->formula, NOWHERE, &text.assignments);
    if (restart)
        list_push(arena, &text.restarts, (Definition){.name = "restart", .text = restart});

    const DirectionFormulas *formulas = formulas_compile(arena, &text, error);
    if (formulas)
        *method = formulas_method(formulas, &search);
    return formulas != NULL;
}

static bool compose_cg_descent(const Program *program, const Settings *settings, Arena *arena,
                               Method *method, Place place, Error *error)
{
    (void)place;
    return use_catalogue("HZ", "mod(k, n) == 0", program, settings, arena, method, error);
}

static const Program cg_descent = {
    .name = "CG-DESCENT",
    .help = "the HZ direction under approximate-wolfe, restarted every n steps, as in version 1.4",
    .source = "Hager, Zhang, 2006, ACM Trans. Math. Softw. 32",
    .provenance = PROVENANCE_PRIMARY,
    .settings = (const Setting[]){{.name = "eta",
                                   .default_value = 0.01,
                                   .range = {RANGE_OPEN, 0, INFINITY},
                                   .help = "the constant in the lower bound on beta"},
                                  {0}},
    .search = &rule_approximate_wolfe,
    .search_values = "delta = 0.1; sigma = 0.9; epsilon = 1e-6",
    .compose = compose_cg_descent,
};

static bool compose_cg_descent_6(const Program *program, const Settings *settings, Arena *arena,
                                 Method *method, Place place, Error *error)
{
    (void)program;
    const double memory = settings->values[0], eta = settings->values[1];
    if (memory != 0 && !(memory >= 3 && memory <= 1000 && memory == floor(memory)))
        return fail_input(error, place, "memory is %s, expected 0 or a whole number from 3 to 1000",
                          number_text(memory).text);
    const Direction direction = limited_memory_cg_direction(arena, (size_t)memory, eta);
    *method = method_compose(direction, &method->search, &restart_adaptive);
    method->uphill = UPHILL_FAIL;
    return true;
}

static const Program cg_descent_6 = {
    .name = "CG-DESCENT-6",
    .help = "CG with a limited-memory subspace phase, under approximate-wolfe-6 and adaptive "
            "restarts, as in version 6.8",
    .source = "Hager, Zhang, 2013, SIAM J. Optim. 23",
    .provenance = PROVENANCE_PRIMARY,
    .settings = (const Setting[]){{.name = "memory",
                                   .default_value = 11,
                                   .help = "the steps that span the subspace; 0 for plain CG"},
                                  {.name = "eta",
                                   .default_value = 0.4,
                                   .range = {RANGE_OPEN, 0, INFINITY},
                                   .help = "the constant in the lower bound on beta"},
                                  {0}},
    .search = &rule_approximate_wolfe_6,
    .search_values = "delta = 0.1; sigma = 0.9; epsilon = 1e-6",
    .compose = compose_cg_descent_6,
};

static bool compose_dai_kou(const Program *program, const Settings *settings, Arena *arena,
                            Method *method, Place place, Error *error)
{
    (void)place;
    if (!use_catalogue("DK+", NULL, program, settings, arena, method, error))
        return false;
    method->restart = &restart_dai_kou;
    return true;
}

static const Program dai_kou = {
    .name = "DAI-KOU",
    .help = "the DK+ direction under improved-wolfe and dai-kou restarts, with our own trial steps",
    .source = "Dai, Kou, 2013, SIAM J. Optim. 23",
    .provenance = PROVENANCE_UNCONFIRMED,
    .settings = (const Setting[]){{.name = "eta",
                                   .default_value = 0.5,
                                   .range = {RANGE_CLOSED, 0, 1},
                                   .help = "the constant in the lower bound on beta"},
                                  {0}},
    .search = &rule_improved_wolfe,
    .search_values = "delta = 0.1; sigma = 0.9; epsilon = 1e-10; first = probe",
    .compose = compose_dai_kou,
};

static bool compose_cg_plus(const Program *program, const Settings *settings, Arena *arena,
                            Method *method, Place place, Error *error)
{
    (void)place;
    const char *restart = settings->values[0] != 0 ? "mod(k, n + 1) == 0" : NULL;
    return use_catalogue("PRP+", restart, program, settings, arena, method, error);
}

/* Zhang (2009) does not say how CG+ was set up. The counts for runs of more than n steps are
 * matched only with the periodic restart, and a first trial of 1 after it. */
static const Program cg_plus = {
    .name = "CG+",
    .help = "PRP+ under more-thuente, which goes on until the next direction is downhill",
    .source = "Gilbert, Nocedal, 1992, SIAM J. Optim. 2; the program of Liu, Nocedal and Waltz",
    .provenance = PROVENANCE_PRIMARY,
    .settings = (const Setting[]){{.name = "periodic",
                                   .default_value = 1,
                                   .words = (const char *const[]){"no", "yes", NULL},
                                   .help = "whether to restart every n + 1 steps"},
                                  {0}},
    .search = &rule_cg_plus_search,
    .search_values = "first = slope-reset; delta = 0.0001; sigma = 0.1",
    .compose = compose_cg_plus,
};

/* The program's definition is its restart rule. */
static bool compose_lbfgs(const Program *program, const Settings *settings, Arena *arena,
                          Method *method, Place place, Error *error)
{
    (void)arena;
    (void)place;
    (void)error;
    const double memory = settings->values[0];
    *method = method_compose(lbfgs_direction((size_t)memory), &method->search, program->definition);
    return true;
}

static const Program lbfgs = {
    .name = "L-BFGS",
    .help =
        "limited-memory BFGS, scaled by sy/yy, under more-thuente or the search that it is given",
    .source = "Liu, Nocedal, 1989, Math. Program. 45",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = (const Setting[]){{.name = "memory",
                                   .default_value = 5,
                                   .range = {RANGE_WHOLE, 1, 1000},
                                   .help = "the number of pairs (s, y) that are kept"},
                                  {0}},
    .search = &rule_more_thuente,
    .search_values = "delta = 0.0001; sigma = 0.9; first = newton",
    .is_open = true,
    .definition = &restart_never,
    .compose = compose_lbfgs,
};

static const Program lbfgs_probe = {
    .name = "L-BFGS-PROBE",
    .help = "L-BFGS under improved-wolfe with a probed first trial, restarted every 6n steps",
    .source = "ours: the best combination found on mgh, cute and andrei",
    .provenance = PROVENANCE_PRIMARY,
    .settings = (const Setting[]){{.name = "memory",
                                   .default_value = 30,
                                   .range = {RANGE_WHOLE, 1, 1000},
                                   .help = "the number of pairs (s, y) that are kept"},
                                  {0}},
    .search = &rule_improved_wolfe,
    .search_values = "delta = 0.1; sigma = 0.9; epsilon = 1e-10; first = probe",
    .definition = &restart_adaptive,
    .compose = compose_lbfgs,
};

static bool compose_lbfgs_diagonal(const Program *program, const Settings *settings, Arena *arena,
                                   Method *method, Place place, Error *error)
{
    (void)program, (void)place, (void)error;
    const LbfgsDiagonalSettings chosen = {.pairs = (size_t)settings->values[0],
                                          .margin = settings->values[1]};
    *method =
        method_compose(lbfgs_diagonal_direction(arena, chosen), &method->search, &restart_adaptive);
    return true;
}

static const Program lbfgs_diagonal = {
    .name = "L-BFGS-DIAGONAL",
    .help = "L-BFGS over a diagonal that it learns, under parabola-wolfe, restarted every 6n steps",
    .source =
        "ours, chosen on mgh, cute and andrei; after Gilbert, Lemaréchal, 1989, Math. Program. 45",
    .provenance = PROVENANCE_PRIMARY,
    .settings = (const Setting[]){{.name = "memory",
                                   .default_value = 5,
                                   .help = "the number of pairs (s, y) that are kept",
                                   .range = {RANGE_WHOLE, 1, 1000}},
                                  {.name = "margin",
                                   .default_value = 1.5,
                                   .help = "how many times better than a scalar the diagonal must "
                                           "fit the recent pairs to be used; 0 for always",
                                   .range = {RANGE_CLOSED, 0, INFINITY}},
                                  {0}},
    .search = &rule_parabola_wolfe,
    .search_values = "delta = 0.1; sigma = 0.9; epsilon = 1e-6",
    .compose = compose_lbfgs_diagonal,
};

static bool compose_df_sane(const Program *program, const Settings *settings, Arena *arena,
                            Method *method, Place place, Error *error)
{
    (void)program, (void)arena, (void)place, (void)error;
    *method = df_sane_method(settings);
    return true;
}

static const Program df_sane = {
    .name = "DF-SANE",
    .help = "for equations: spectral residual steps under a nonmonotone search, as in SciPy 1.10",
    .source = "La Cruz, Martínez, Raydan",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = df_sane_settings,
    .compose = compose_df_sane,
};

const Program *const equation_programs[] = {&df_sane, NULL};

const Program *const programs[] = {&cg_descent, &cg_descent_6, &cg_plus,        &dai_kou,
                                   &lbfgs,      &lbfgs_probe,  &lbfgs_diagonal, NULL};

static const Program *find_in(const Program *const *program, const char *name)
{
    while (*program && !names_equal((*program)->name, name))
        program++;
    return *program;
}

const Program *program_find(const char *name)
{
    const Program *program = find_in(programs, name);
    return program ? program : find_in(equation_programs, name);
}

Definitions program_defaults(Arena *arena, const Program *program)
{
    Definitions defaults = {0};
    for (const Setting *setting = program->settings; setting->name; setting++)
        list_push(arena, &defaults, setting_line(arena, setting, setting->default_value));
    definitions_split(arena, program->search_values, NOWHERE, &defaults);
    return defaults;
}
