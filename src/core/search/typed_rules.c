/* The built-in rules that are typed. The text that `list` prints is the text that runs. */
#include <math.h>

#include "core/search/ranges.h"
#include "core/search/rules.h"
#include "core/search/typed.h"

#define TYPED_FUNCTIONS .find = typed_find, .initial_step = typed_initial_step, .holds = typed_holds
#define DECREASE_ALONE(decrease)         \
    .condition = "decrease = " decrease, \
    .typed = &(TypedRule){.keys = {{.name = "decrease", .text = (decrease)}}}, TYPED_FUNCTIONS
#define BOTH_CONDITIONS(decrease, curvature)                                     \
    .condition = "decrease = " decrease "; curvature = " curvature,              \
    .typed = &(TypedRule){.keys = {{.name = "decrease", .text = (decrease)},     \
                                   {.name = "curvature", .text = (curvature)}}}, \
    TYPED_FUNCTIONS

enum { DELTA, SIGMA, EPSILON, DELTA1 = EPSILON, BRACKETING_FIRST = 4 };
enum { ARMIJO_DELTA1 = 1, ARMIJO_FIRST = 3 };

static const Setting improved_settings[] = {
    {"delta", 0.1, NULL, "the decrease constant"},
    {"sigma", 0.9, NULL, "the curvature constant"},
    {"epsilon", 1e-10, NULL, "how far f may rise, as a share of |f|"},
    BRACKETING_SETTINGS,
    {0},
};

static bool validate_improved(const Search *search, Place place, Error *error)
{
    const double *values = search->settings.values;
    return range_ordered("delta", values[DELTA], "sigma", values[SIGMA], 1, place, error) &&
           range_closed("epsilon", values[EPSILON], 0, INFINITY, place, error) &&
           typed_validate(search, place, error);
}

const SearchRule rule_improved_wolfe = {
    .name = "improved-wolfe",
    BOTH_CONDITIONS("phi <= phi0 + min(epsilon*abs(phi0), delta*a*dphi0 + 1/(k + 1)^2)",
                    "dphi >= sigma*dphi0"),
    .source = "Dai, Kou, 2013, SIAM J. Optim. 23",
    .caution = "it was seen only second-hand, with dphi0 in epsilon's term; phi0 there and the "
               "defaults are from memory",
    .settings = improved_settings,
    .trial_settings = BRACKETING_FIRST,
    .validate = validate_improved,
};

static const Setting modified_settings[] = {
    {"delta", 0.1, NULL, "the decrease constant"},
    {"sigma", 0.9, NULL, "the curvature constant"},
    {"delta1", 0.05, NULL, "the bound on the added terms, below delta"},
    BRACKETING_SETTINGS,
    {0},
};

static bool validate_modified(const Search *search, Place place, Error *error)
{
    const double *values = search->settings.values;
    return range_ordered("delta1", values[DELTA1], "delta", values[DELTA], 0.5, place, error) &&
           range_ordered("delta", values[DELTA], "sigma", values[SIGMA], 1, place, error) &&
           typed_validate(search, place, error);
}

const SearchRule rule_modified_wolfe = {
    .name = "modified-wolfe",
    BOTH_CONDITIONS("phi <= phi0 + delta*a*dphi0 + a*min(-delta1*dphi0, delta*a*dd/2)",
                    "dphi >= sigma*dphi0 + min(-delta1*dphi0, delta*a*dd)"),
    .source = "Yuan, Wei, Lu, 2017, Appl. Math. Model. 47",
    .caution =
        "it was seen only in others' code, which has delta for sigma; the defaults are from memory",
    .settings = modified_settings,
    .trial_settings = BRACKETING_FIRST,
    .validate = validate_modified,
};

static const Setting armijo_settings[] = {
    {"delta", 1e-4, NULL, "the constant of the squared length"},
    {"delta1", 0, NULL, "the constant of the slope"},
    BACKTRACKING_SETTINGS,
    {0},
};

static bool validate_armijo(const Search *search, Place place, Error *error)
{
    const double *values = search->settings.values;
    return range_open("delta", values[DELTA], 0, INFINITY, place, error) &&
           (values[ARMIJO_DELTA1] == 0 ||
            range_open("delta1", values[ARMIJO_DELTA1], 0, 1, place, error)) &&
           typed_validate(search, place, error);
}

const SearchRule rule_modified_armijo = {
    .name = "modified-armijo",
    DECREASE_ALONE("phi <= phi0 + delta1*a*dphi0 - delta*a^2*dd"),
    .source = "Zhang, Zhou, Li, 2006, IMA J. Numer. Anal. 26, and with delta1 > 0 Numer. Math. 104",
    .caution = "it is unconfirmed, and was written from memory",
    .settings = armijo_settings,
    .trial_settings = ARMIJO_FIRST,
    .validate = validate_armijo,
};
