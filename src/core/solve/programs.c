/* The built-in programs. */
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/search/ranges.h"
#include "core/search/rules.h"
#include "core/solve/catalogue.h"
#include "core/solve/descent/descent.h"
#include "core/solve/formulas.h"
#include "core/solve/lbfgs.h"
#include "core/solve/restart.h"

/* The rule with those of the program's settings that it knows by name. */
static Search search_from(const SearchRule *rule, const Program *program, const Settings *settings)
{
    Search search = search_default(rule);
    for (size_t i = 0, at = 0; program->settings[i].name; i++) {
        if (settings_find(rule->settings, program->settings[i].name, &at))
            search.settings.values[at] = settings->values[i];
    }
    return search;
}

/* The catalogue's own text, so that a program and its direction cannot drift apart. Its parameters
 * are the program's settings of the same names. `restart` is a condition, or NULL. */
static bool from_catalogue(const char *name, const char *restart, const Search *search,
                           const Program *program, const Settings *settings, Arena *arena,
                           Method *method, Error *error)
{
    const CatalogueEntry *entry = catalogue_find(name);
    DirectionText text = {.rule = search->rule->name};
    catalogue_split(arena, entry->parameters, NOWHERE, &text.assignments);
    FOR_EACH (Definition, parameter, &text.assignments) {
        size_t i = 0;
        if (settings_find(program->settings, parameter->name, &i))
            parameter->text = arena_copy(arena, number_text(settings->values[i]).text);
    }
    catalogue_split(arena, entry->formula, NOWHERE, &text.assignments);
    if (restart)
        list_push(arena, &text.restarts, (Definition){.name = "restart", .text = restart});

    const DirectionFormulas *formulas = formulas_compile(arena, &text, error);
    if (formulas)
        *method = formulas_method(formulas, search);
    return formulas != NULL;
}

enum { ETA };

static const Setting cg_descent_settings[] = {
    {"eta", 0.01, NULL, "the constant in the lower bound on beta"},
    {"delta", 0.1, NULL, "the decrease constant"},
    {"sigma", 0.9, NULL, "the curvature constant"},
    {"epsilon", 1e-6, NULL, "how far f may rise, as a share of its running size"},
    {0},
};

static bool cg_descent_compose(const Program *program, const Settings *settings, Arena *arena,
                               Method *method, Place place, Error *error)
{
    const Search search = search_from(&rule_approximate_wolfe, program, settings);
    return range_open("eta", settings->values[ETA], 0, INFINITY, place, error) &&
           search_validate(&search, place, error) &&
           from_catalogue("HZ", "mod(k, n) == 0", &search, program, settings, arena, method, error);
}

static const Program cg_descent = {
    .name = "CG-DESCENT",
    .help = "the HZ direction under approximate-wolfe, restarted every n steps, as in version 1.4",
    .source = "Hager, Zhang, 2006, ACM Trans. Math. Softw. 32",
    .settings = cg_descent_settings,
    .compose = cg_descent_compose,
};

enum { MEMORY, BOUND };

static const Setting cg_descent_6_settings[] = {
    {"memory", 11, NULL, "the steps that span the subspace; 0 for plain CG"},
    {"eta", 0.4, NULL, "the constant in the lower bound on beta"},
    {"delta", 0.1, NULL, "the decrease constant"},
    {"sigma", 0.9, NULL, "the curvature constant"},
    {"epsilon", 1e-6, NULL, "how far f may rise at first, as a share of |f|"},
    {0},
};

static bool cg_descent_6_compose(const Program *program, const Settings *settings, Arena *arena,
                                 Method *method, Place place, Error *error)
{
    const Search search = search_from(&rule_approximate_wolfe_6, program, settings);
    const double memory = settings->values[MEMORY], eta = settings->values[BOUND];
    if (memory != 0 && !(memory >= 3 && memory <= 1000 && memory == floor(memory)))
        return fail_input(error, place, "memory is %s, expected 0 or a whole number from 3 to 1000",
                          number_text(memory).text);
    if (!range_open("eta", eta, 0, INFINITY, place, error) ||
        !search_validate(&search, place, error))
        return false;
    const Direction direction = descent_direction(arena, (DescentSettings){(size_t)memory, eta});
    *method = method_compose(direction, &search, &restart_adaptive);
    method->uphill = UPHILL_FAIL;
    return true;
}

static const Program cg_descent_6 = {
    .name = "CG-DESCENT-6",
    .help = "CG with a limited-memory subspace phase, under approximate-wolfe-6 and adaptive "
            "restarts, as in version 6.8",
    .source = "Hager, Zhang, 2013, SIAM J. Optim. 23",
    .settings = cg_descent_6_settings,
    .compose = cg_descent_6_compose,
};

/* The paper fits its first trial to a probe too, but its choice of the probe was not seen. */
static const Setting dai_kou_settings[] = {
    {"eta", 0.5, NULL, "the constant in the lower bound on beta"},
    {"delta", 0.1, NULL, "the decrease constant"},
    {"sigma", 0.9, NULL, "the curvature constant"},
    {"epsilon", 1e-10, NULL, "how far f may rise, as a share of |f|"},
    {"first", FIRST_PROBE, first_trial_words, "how the first trial step is chosen"},
    {0},
};

static bool dai_kou_compose(const Program *program, const Settings *settings, Arena *arena,
                            Method *method, Place place, Error *error)
{
    const Search search = search_from(&rule_improved_wolfe, program, settings);
    if (!range_closed("eta", settings->values[ETA], 0, 1, place, error) ||
        !search_validate(&search, place, error) ||
        !from_catalogue("DK+", NULL, &search, program, settings, arena, method, error))
        return false;
    method->restart = &restart_dai_kou;
    return true;
}

static const Program dai_kou = {
    .name = "DAI-KOU",
    .help = "the DK+ direction under improved-wolfe and dai-kou restarts",
    .source = "Dai, Kou, 2013, SIAM J. Optim. 23; unconfirmed: the paper was not seen, the "
              "constants are from memory, and the trial steps are ours",
    .settings = dai_kou_settings,
    .compose = dai_kou_compose,
};

enum { PERIODIC };

static const char *const no_or_yes[] = {"no", "yes", NULL};

/* Zhang (2009) does not say how CG+ was set up. The counts for runs of more than n steps are
 * matched only with the periodic restart, and a first trial of 1 after it. */
static const Setting cg_plus_settings[] = {
    {"periodic", 1, no_or_yes, "whether to restart every n + 1 steps"},
    {"first", FIRST_SLOPE_RESET, first_trial_words, "how the first trial step is chosen"},
    {"delta", 1e-4, NULL, "the decrease constant"},
    {"sigma", 0.1, NULL, "the curvature constant"},
    {0},
};

static bool cg_plus_compose(const Program *program, const Settings *settings, Arena *arena,
                            Method *method, Place place, Error *error)
{
    const Search search = search_from(&rule_cg_plus_search, program, settings);
    const char *restart = settings->values[PERIODIC] != 0 ? "mod(k, n + 1) == 0" : NULL;
    return search_validate(&search, place, error) &&
           from_catalogue("PRP+", restart, &search, program, settings, arena, method, error);
}

static const Program cg_plus = {
    .name = "CG+",
    .help = "PRP+ under more-thuente, which goes on until the next direction is downhill",
    .source = "Gilbert, Nocedal, 1992, SIAM J. Optim. 2; the program of Liu, Nocedal and Waltz",
    .settings = cg_plus_settings,
    .compose = cg_plus_compose,
};

static const Setting lbfgs_settings[] = {
    {"memory", 5, NULL, "the number of pairs (s, y) that are kept"},
    {"delta", 1e-4, NULL, "the decrease constant"},
    {"sigma", 0.9, NULL, "the curvature constant"},
    {"first", FIRST_NEWTON, first_trial_words, "how the first trial step is chosen"},
    {0},
};

static bool lbfgs_under(const Search *search, const RestartRule *restart, const Settings *settings,
                        Method *method, Place place, Error *error)
{
    if (!range_count("memory", settings->values[MEMORY], 1000, place, error) ||
        !search_validate(search, place, error))
        return false;
    *method = method_compose(lbfgs_direction((size_t)settings->values[MEMORY]), search, restart);
    return true;
}

static bool lbfgs_compose(const Program *program, const Settings *settings, Arena *arena,
                          Method *method, Place place, Error *error)
{
    (void)arena;
    const Search search = search_from(&rule_more_thuente, program, settings);
    return lbfgs_under(&search, &restart_never, settings, method, place, error);
}

static const Program lbfgs = {
    .name = "L-BFGS",
    .help =
        "limited-memory BFGS, scaled by sy/yy, under more-thuente or the search that it is given",
    .source = "Liu, Nocedal, 1989, Math. Program. 45",
    .settings = lbfgs_settings,
    .search_settings = &lbfgs_settings[MEMORY + 1],
    .compose = lbfgs_compose,
};

static const Setting lbfgs_probe_settings[] = {
    {"memory", 30, NULL, "the number of pairs (s, y) that are kept"},
    {"delta", 0.1, NULL, "the decrease constant"},
    {"sigma", 0.9, NULL, "the curvature constant"},
    {"epsilon", 1e-10, NULL, "how far f may rise, as a share of |f|"},
    {"first", FIRST_PROBE, first_trial_words, "how the first trial step is chosen"},
    {0},
};

static bool lbfgs_probe_compose(const Program *program, const Settings *settings, Arena *arena,
                                Method *method, Place place, Error *error)
{
    (void)arena;
    const Search search = search_from(&rule_improved_wolfe, program, settings);
    return lbfgs_under(&search, &restart_adaptive, settings, method, place, error);
}

static const Program lbfgs_probe = {
    .name = "L-BFGS-PROBE",
    .help = "L-BFGS under improved-wolfe with a probed first trial, restarted every 6n steps",
    .source = "ours: the best combination found on mgh, cute and andrei",
    .settings = lbfgs_probe_settings,
    .compose = lbfgs_probe_compose,
};

const Program *const programs[] = {&cg_descent, &cg_descent_6, &cg_plus, &dai_kou,
                                   &lbfgs,      &lbfgs_probe,  NULL};

const Program *program_find(const char *name)
{
    const Program *const *program = programs;
    while (*program && !names_equal((*program)->name, name))
        program++;
    return *program;
}
