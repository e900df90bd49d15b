/* Directions in vector notation: against the catalogue, and against vectors kept in full. */
#include "core/base/random.h"
#include "core/solve/catalogue.h"
#include "core/solve/formulas.h"
#include "solve/runner.h"
#include "solve/vector_forms.h"
#include "support/sandbox.h"

#define ARENA (&((Sandbox *)*state)->arena)

enum { N = 300 }; /* more than one part of a pass, and no multiple of its lanes */

static const DirectionFormulas *try_compile(Arena *arena, const char *parameters,
                                            const char *formula, Error *error)
{
    DirectionText text = {.has_delta = true, .has_sigma = true};
    definitions_split(arena, parameters, NOWHERE, &text.assignments);
    definitions_split(arena, formula, NOWHERE, &text.assignments);
    return formulas_compile(arena, &text, error);
}

static Method method_from(Arena *arena, const char *parameters, const char *formula)
{
    Error error;
    const DirectionFormulas *formulas = try_compile(arena, parameters, formula, &error);
    expect(formulas, "%s: %s", formula, error.message);
    const Search search = search_of(arena, "strong-wolfe");
    return formulas_method(formulas, &search);
}

/* A direction driven by hand, one step after another. */
typedef struct {
    Direction direction;
    Search search;
    void *state;
    double g[N], p[N], d[N], formed[N];
    double alpha;
} Driver;

static Driver *driver_of(Arena *arena, const char *parameters, const char *formula)
{
    const Method method = method_from(arena, parameters, formula);
    VectorStore store = {.arena = arena, .n = N};
    Driver *driver = arena_new(arena, Driver, 1);
    driver->direction = method.direction;
    driver->search = method.search;
    driver->state = method.direction.open(&driver->direction, &store);
    assert_int_equal(store.count, method.direction.vectors);
    method.direction.reset(driver->state);
    return driver;
}

static double dot(const double *u, const double *v)
{
    long double sum = 0;
    for (size_t i = 0; i < N; i++)
        sum += (long double)u[i] * v[i];
    return (double)sum;
}

/* Downhill and with positive curvature, as after a Wolfe search, but far from exact. */
static void draw_step(Driver *driver, uint64_t seed)
{
    Random random = {seed};
    do {
        const double of_p = random_between(&random, -1, 2), of_d = random_between(&random, -1, 1);
        for (size_t i = 0; i < N; i++) {
            driver->p[i] = random_between(&random, -1, 1);
            driver->d[i] = random_between(&random, -1, 1) - driver->p[i];
            driver->g[i] =
                of_p * driver->p[i] + of_d * driver->d[i] + random_between(&random, -0.3, 0.3);
        }
    } while (!(dot(driver->d, driver->g) > 0.9 * dot(driver->d, driver->p)));
    driver->alpha = random_between(&random, 0.1, 3);
}

static Coefficients drive(Driver *driver)
{
    LastStep step = {.n = N, .k = 1, .g = driver->g, .p = driver->p, .d = driver->formed};
    memcpy(driver->formed, driver->d, sizeof driver->d);
    const double slope = dot(step.p, step.d);
    step.scalars = (Scalars){.pp = dot(step.p, step.p),
                             .pd = slope,
                             .dd = dot(step.d, step.d),
                             .alpha = driver->alpha,
                             .f = 0.4 * driver->alpha * slope,
                             .k = 1,
                             .n = N,
                             .delta = search_delta(&driver->search),
                             .sigma = search_sigma(&driver->search)};
    Products products = {0};
    vector_products(N, step.g, step.p, step.d, driver->direction.products, &products);
    scalars_set_products(&step.scalars, &products);
    NextDirection next = {.d = driver->formed, .initial_step = NAN};
    driver->direction.update(driver->state, &step);
    driver->direction.form(driver->state, &step, &next);
    return next.by;
}

static void expect_same_coefficients(Arena *arena, const CatalogueEntry *entry, const char *formula)
{
    Driver *plain = driver_of(arena, entry->parameters, entry->formula);
    Driver *typed = driver_of(arena, entry->parameters, formula);
    assert_int_equal(typed->direction.vectors, 0);
    for (uint64_t seed = 1; seed <= 100; seed++) {
        draw_step(plain, seed);
        draw_step(typed, seed);
        const Coefficients a = drive(plain), b = drive(typed);
        const double apart =
            fabs(a.theta - b.theta) + fabs(a.beta - b.beta) + fabs(a.gamma - b.gamma);
        expect(apart <= 1e-12 * (fabs(a.theta) + fabs(a.beta) + fabs(a.gamma)),
               "%s is %g apart at seed %d", entry->name, apart, (int)seed);
    }
}

static void every_catalogue_direction_has_a_vector_form_with_its_coefficients(void **state)
{
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++) {
        size_t row = 0;
        while (in_vectors[row][0] && strcmp(in_vectors[row][0], entry->name) != 0)
            row++;
        expect(in_vectors[row][0], "%s has no vector form here", entry->name);
        expect_same_coefficients(ARENA, entry, in_vectors[row][1]);
    }
}

/* Turns each row of the manual's catalogue into its name and its printed formula, as typed. */
static const char printed_to_typed[] =
    "/^\\| \\*\\*/!d\n"
    "s/\\\\\\|([^\\\\]*)\\\\\\|/abs(\\1)/g\n"
    "s/^\\| \\*\\*([^*]*)[^|]*\\|[^|]*\\| ([^|]*) \\|.*/<\\1>\\2/\n"
    "s/gₖ₊₁/g/g; s/gₖ/p/g; s/fₖ₊₁/f/g; s/fₖ/fprev/g; s/dₖ₊₁/next/; s/ₖ//g\n"
    "s/β/beta/g; s/θ/theta/g; s/η/eta/g; s/μ/mu/g; s/ρ/rho/g; s/σ/sigma/g; s/ε₁/eps1/g\n"
    "s/‖([a-z])‖/norm(\\1)/g; s/ᵀ/'*/g; s/²/^2/g; s/⁴/^4/g; s/−/-/g; s/≤/<=/g; y/{}/()/\n"
    "s/= (.*) if (.*) and (.*), else (.*)/= if(\\2 \\&\\& \\3, \\1, \\4)/\n"
    ":product\n"
    "s/([[:alnum:])]) ([[:alnum:](])/\\1*\\2/\n"
    "t product\n";

static void the_manual_prints_each_direction_as_it_runs(void **state)
{
    sandbox_write(*state, "typed.sed", printed_to_typed);
    const char *rows =
        sandbox_succeed(*state, "sed -E -f typed.sed \"$ROOT/docs/reference/methods.md\"");
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++) {
        const char *name = arena_printf(ARENA, "<%s>", entry->name);
        expect_contains(rows, name);
        const char *formula = strstr(rows, name) + strlen(name);
        expect_same_coefficients(ARENA, entry,
                                 arena_copy_bytes(ARENA, formula, strcspn(formula, "\n")));
    }
}

static void a_plain_translation_keeps_every_bit_and_every_count(void **state)
{
    static const char *const pairs[][2] = {
        {"FR", "beta = norm(g)^2/norm(p)^2"},
        {"PRP", "next = -g + g'*(g - prev(g))/norm(p)^2*d"},
        {"HS", "beta = dot(y, g)/y'd"},
        {"MPRP", "next = -g + (gy/pp)*d - (gd/pp)*y"},
        /* Names that were the user's own before they were the language's. */
        {"PRP", "p = pp; s = gy; d = s/p; y = d; next = y; beta = next"},
        {"HS", "norm = 2; dot = gy; yd = dot/norm; g = 2*yd; beta = g/dy"},
    };
    const Objective *objective = objective_named(ARENA, "TRIG", 50, 0);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const Method built_in = method_of(ARENA, pairs[i][0], "strong-wolfe");
        const Method typed = method_from(ARENA, NULL, pairs[i][1]);
        const Task first = task_of(&built_in, objective), second = task_of(&typed, objective);
        const Outcome a = run_task(ARENA, &first), b = run_task(ARENA, &second);
        expect(a.ni > 20 && a.ni == b.ni && a.nf == b.nf && a.f == b.f, "%s", pairs[i][1]);
        assert_int_equal(typed.direction.products, built_in.direction.products);
    }
}

static void products_with_y_keep_their_digits(void **state)
{
    static const char *const formulas[] = {
        "theta = g'*(g - p); beta = p'*y; gamma = norm(g - p)^2",
        "z = g - p; theta = (-3*p + 3*g)'*g/3; beta = yp; gamma = z'*z",
    };
    for (size_t i = 0; i < COUNT_OF(formulas); i++) {
        Driver *driver = driver_of(ARENA, NULL, formulas[i]);
        double y[N];
        draw_step(driver, 1);
        for (size_t j = 0; j < N; j++) {
            driver->g[j] = driver->p[j] * (1 + 1e-13);
            y[j] = driver->g[j] - driver->p[j];
        }
        const Coefficients c = drive(driver);
        expect_near(c.theta / dot(driver->g, y), 1, 1e-14);
        expect_near(c.beta / dot(driver->p, y), 1, 1e-14);
        expect_near(c.gamma / dot(y, y), 1, 1e-14);
    }
}

static double largest(const double *v)
{
    double most = 0;
    for (size_t i = 0; i < N; i++)
        most = fmax(most, fabs(v[i]));
    return most;
}

static void older_vectors_and_max_norms_are_those_of_full_vectors(void **state)
{
    Driver *driver =
        driver_of(ARENA, NULL,
                  "u = y + s/norm(g, inf) + 0.5*prev(u); "
                  "c = (y'*prev(d) + s'*prev(u) + prev(d)'*prev(prev(d)))/norm(u - p, inf); "
                  "next = -g + c*prev(d) + 0.25*p + norm(prev(u))*s + u");
    assert_int_equal(driver->direction.vectors, 6);
    for (int run = 0; run < 2; run++) {
        double u[N] = {0}, d1[N] = {0}, d2[N] = {0}, y[N], apart[N], u1[N];
        for (uint64_t k = 1; k <= 4; k++) {
            draw_step(driver, k);
            const double *g = driver->g, *p = driver->p, *d = driver->d, alpha = driver->alpha;
            memcpy(u1, u, sizeof u);
            for (size_t i = 0; i < N; i++) {
                y[i] = g[i] - p[i];
                u[i] = y[i] + alpha * d[i] / largest(g) + 0.5 * u1[i];
                apart[i] = u[i] - p[i];
            }
            const double c = (dot(y, d1) + alpha * dot(d, u1) + dot(d1, d2)) / largest(apart);
            const double length = sqrt(dot(u1, u1));
            assert_true(isnan(drive(driver).beta));
            for (size_t i = 0; i < N; i++)
                expect_near(driver->formed[i],
                            -g[i] + c * d1[i] + 0.25 * p[i] + length * alpha * d[i] + u[i], 1e-11);
            memcpy(d2, d1, sizeof d1);
            memcpy(d1, d, sizeof d1);
        }
        driver->direction.reset(driver->state);
    }
}

static void a_vector_that_was_not_finite_is_recalled_as_zero(void **state)
{
    Driver *driver = driver_of(ARENA, NULL, "u = prev(u) + d/(alpha - 1); beta = norm(u, inf)");
    draw_step(driver, 1);
    driver->alpha = 1;
    assert_false(isfinite(drive(driver).beta));
    driver->alpha = 2;
    expect_near(drive(driver).beta, largest(driver->d), 0);
}

static void mistakes_get_a_plain_message_and_a_caret(void **state)
{
    static const char *const cases[][2] = {
        {"beta = 2*y/pp", "y is a vector, expected a number for beta"},
        {"beta = 2*y/pp", "\n    2*y/pp\n      ^"},
        {"z = y + s; beta = max(0, z)", "z is a vector, expected a number, such as g'*z"},
        {"beta = gy/pp + d", "\n    gy/pp + d\n            ^"},
        {"beta = g^2", "g is a vector"},
        {"beta = if(g < 0, 1, 2)", "g is a vector"},
        {"beta = g*y/pp", "expected an inner product such as g'*y"},
        {"beta = g'*y/d'*y", "divides by a vector, expected brackets"},
        {"next = -g + s*y'/sy*g", "this product is a matrix"},
        {"next = -g' + d", "transposed and the other is not"},
        {"next = -g'", "makes next a transposed vector"},
        {"next = if(k > 1, d, 1)", "for both branches"},
        {"next = gy/pp", "next is a number, expected a vector"},
        {"next = -g + beta*d", "beta has no value"},
        {"beta = gy/pp; next = -g", "beta is not used"},
        {"beta = 1; d = -g + beta*d", "write the new direction as next"},
        {"beta = gg'*y", "applied to a number"},
        {"beta = norm(gg)", "applied to a number"},
        {"beta = norm(g, 1)", "expected 2 or inf"},
        {"beta = ||g", "the bars that end the norm"},
        {"beta = g'*prev(d, 0)", "expected prev(d)"},
        {"beta = g'*prev(w); w = 2", "the form is prev(name, first)"},
        {"next = prev(prev(prev(prev(prev(prev(prev(prev(prev(d)))))))))", "at most 8"},
        {"Y = g - p + s; beta = g'*Y/(d'*y)", "y and Y are one vector"},
        {"D = d'*y; beta = gy/D", "D is defined by itself, since names ignore letter case"},
        {"beta = g.y", "write an inner product as g'*y"},
        {"beta = g_{k}", "p is the previous gradient"},
        {"beta = g_k'*y", "p is the previous gradient"},
        {"beta = gy/dk", "p is the previous gradient"},
        {"beta = alpha(k-1)*gy", "takes no subscript"},
        {"beta = sum(g.*y)", "a method has g'*y"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Error error;
        expect(!try_compile(ARENA, NULL, cases[i][0], &error), "%s was accepted", cases[i][0]);
        expect_contains(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_catalogue_direction_has_a_vector_form_with_its_coefficients),
        sandbox_test(the_manual_prints_each_direction_as_it_runs),
        sandbox_test(a_plain_translation_keeps_every_bit_and_every_count),
        sandbox_test(products_with_y_keep_their_digits),
        sandbox_test(older_vectors_and_max_norms_are_those_of_full_vectors),
        sandbox_test(a_vector_that_was_not_finite_is_recalled_as_zero),
        sandbox_test(mistakes_get_a_plain_message_and_a_caret),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
