/* The catalogue's formulas against vector arithmetic on random states, and its page in docs/. */
#include "core/base/bounds.h"
#include "core/base/random.h"
#include "core/solve/catalogue.h"
#include "core/solve/formulas.h"
#include "support/sandbox.h"
#include "system/files.h"

enum { N = 5, STATES = 2000 };

typedef struct {
    double at[N];
} Vector;

static double dot(Vector a, Vector b)
{
    double sum = 0;
    for (int i = 0; i < N; i++)
        sum += a.at[i] * b.at[i];
    return sum;
}

static double norm(Vector a)
{
    return sqrt(dot(a, a));
}

/* a u + b v */
static Vector mix(double a, Vector u, double b, Vector v)
{
    for (int i = 0; i < N; i++)
        u.at[i] = a * u.at[i] + b * v.at[i];
    return u;
}

/* What a step leaves: g is the new gradient and p the one before. */
typedef struct {
    Vector g, p, d, y, s;
    double alpha, f, fprev;
} Step;

static Vector random_vector(Random *random)
{
    const double scale = pow(10, random_between(random, -1, 1));
    Vector v;
    for (int i = 0; i < N; i++)
        v.at[i] = random_between(random, -scale, scale);
    return v;
}

/* Downhill and with positive curvature, as after a Wolfe search, but far from exact. */
static Step random_step(Random *random)
{
    Step t;
    do {
        t.g = random_vector(random);
        t.p = random_vector(random);
        t.d = random_vector(random);
        t.y = mix(1, t.g, -1, t.p);
    } while (dot(t.p, t.d) >= 0 || dot(t.d, t.y) <= 0);
    t.alpha = random_between(random, 0.1, 3);
    t.s = mix(t.alpha, t.d, 0, t.d);
    t.fprev = random_between(random, -1, 1);
    t.f = t.fprev + random_between(random, 0, 1) * dot(t.p, t.s);
    return t;
}

/* `parameters` replaces all the defaults, unless it is NULL. */
static const DirectionFormulas *compile(Arena *arena, const char *name, const char *parameters)
{
    const CatalogueEntry *entry = catalogue_find(name);
    expect(entry, "no method is named %s", name);
    DirectionText text = {.rule = "strong-wolfe", .has_delta = true, .has_sigma = true};
    definitions_split(arena, parameters ? parameters : entry->parameters, NOWHERE,
                      &text.assignments);
    definitions_split(arena, entry->formula, NOWHERE, &text.assignments);
    Error error;
    const DirectionFormulas *direction = formulas_compile(arena, &text, &error);
    expect(direction, "%s: %s", name, error.message);
    return direction;
}

/* The new direction. `size` is that of its terms, which rounding errors are relative to. */
static Vector direct(Arena *arena, const DirectionFormulas *direction, const Step *t, double *size)
{
    /* clang-format off */
    const Scalars scalars = {
        .gg = dot(t->g, t->g), .pp = dot(t->p, t->p), .gp = dot(t->g, t->p), .gd = dot(t->g, t->d),
        .pd = dot(t->p, t->d), .gy = dot(t->g, t->y), .dy = dot(t->d, t->y), .yy = dot(t->y, t->y),
        .dd = dot(t->d, t->d), .ss = dot(t->s, t->s), .sy = dot(t->s, t->y), .gs = dot(t->g, t->s),
        .alpha = t->alpha, .f = t->f, .fprev = t->fprev, .k = 1, .n = N, .sigma = 0.1};
    /* clang-format on */
    double *memory = arena_new(arena, double, formulas_memory_size(direction));
    formulas_reset(direction, memory);
    const Coefficients c = formulas_evaluate(direction, &scalars, memory);
    *size = fabs(c.theta) * norm(t->g) + fabs(c.beta) * norm(t->d) + fabs(c.gamma) * norm(t->y);
    return mix(1, mix(-c.theta, t->g, c.beta, t->d), c.gamma, t->y);
}

/* The papers' directions, written with vectors. */

static Vector hager_zhang_with(const Step *t, Vector y)
{
    const double dy = dot(t->d, y);
    const double beta = dot(mix(1, y, -2 * dot(y, y) / dy, t->d), t->g) / dy;
    return mix(-1, t->g, fmax(beta, -1 / (norm(t->d) * fmin(0.01, norm(t->p)))), t->d);
}

static Vector hager_zhang(const Step *t)
{
    return hager_zhang_with(t, t->y);
}

static Vector hong(const Step *t)
{
    const double A = (2 * (t->fprev - t->f) + dot(mix(1, t->g, 1, t->p), t->s)) / dot(t->s, t->s);
    return hager_zhang_with(t, mix(1, t->y, A, t->s));
}

static Vector liu(const Step *t)
{
    const double pd = dot(t->p, t->d);
    const double beta = dot(t->g, mix(-1 / pd, t->y, -0.5 * dot(t->y, t->y) / (pd * pd), t->d));
    return mix(-1, t->g, fmax(beta, 0), t->d);
}

/* (3.14) to (3.16), with rho = 0.7 and eps1 = 0.3. */
static Vector zhang_modified(const Step *t)
{
    const Vector z = mix(1, t->y, 0.3, t->s);
    const double beta = dot(t->g, z) / dot(t->d, z), gd = dot(t->g, t->d);
    return mix(-(1 + beta * gd / dot(t->g, t->g) - 0.7 * gd / dot(t->d, z)), t->g, beta, t->d);
}

static Vector yabe_takano(const Step *t)
{
    const double theta = 6 * (t->fprev - t->f) + 3 * dot(mix(1, t->g, 1, t->p), t->s);
    const Vector z = mix(1, t->y, theta / dot(t->s, t->s), t->s);
    const double dz = dot(t->d, z);
    return mix(-1, t->g, fmax(dot(t->g, z) / dz, 0) - 0.1 * dot(t->g, t->s) / dz, t->d);
}

static Vector birgin_martinez(const Step *t)
{
    const double sy = dot(t->s, t->y), theta = dot(t->s, t->s) / sy;
    return mix(-theta, t->g, dot(mix(theta, t->y, -1, t->s), t->g) / sy, t->s);
}

static Vector descent_spectral_perry(const Step *t)
{
    const double r = dot(t->s, t->y) / dot(t->s, t->s), dy = dot(t->d, t->y);
    const Vector z = mix(1, t->y, -r, t->s);
    return mix(-1 / r, t->g, dot(t->g, mix(1, z, -0.5 * dot(z, z) / dy, t->d)) / (r * dy), t->d);
}

/* -H g, where H is the BFGS update of (s.y / y.y) I, in its product form. */
static Vector memoryless_bfgs(const Step *t)
{
    const double sy = dot(t->s, t->y), a = dot(t->s, t->g) / sy;
    const Vector r = mix(sy / dot(t->y, t->y), t->g, -a * sy / dot(t->y, t->y), t->y);
    return mix(-1, r, dot(t->y, r) / sy - a, t->s);
}

static Vector andrei(const Step *t)
{
    const double sy = dot(t->s, t->y), eta = dot(t->s, t->g) / sy;
    const double delta = (1 + dot(t->y, t->y) / sy) * eta - dot(t->y, t->g) / sy;
    return mix(1, mix(-1, t->g, -delta, t->s), -eta, t->y);
}

static Vector wei_yao_liu(const Step *t)
{
    const Vector y = mix(1, t->g, -norm(t->g) / norm(t->p), t->p);
    return mix(-1, t->g, dot(t->g, y) / dot(t->p, t->p), t->d);
}

static void formulas_match_vector_arithmetic(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const struct {
        const char *name;
        Vector (*direction)(const Step *);
        const char *parameters;
    } cases[] = {
        {"HZ", hager_zhang, NULL},
        {"NCG", hong, NULL},
        {"VLS", liu, NULL},
        {"MHS2", zhang_modified, "rho = 0.7; eps1 = 0.3"},
        {"YT+", yabe_takano, NULL},
        {"BM", birgin_martinez, NULL},
        {"DS-Perry", descent_spectral_perry, NULL},
        {"SSML-BFGS", memoryless_bfgs, NULL},
        {"THREECG", andrei, NULL},
        {"WYL", wei_yao_liu, NULL},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        const DirectionFormulas *direction = compile(arena, cases[c].name, cases[c].parameters);
        Random random = {c};
        for (int k = 0; k < STATES; k++) {
            const Step t = random_step(&random);
            double size;
            const Vector ours = direct(arena, direction, &t, &size);
            const double gap = norm(mix(1, ours, -1, cases[c].direction(&t)));
            expect(gap <= 1e-9 * size, "%s is off by %g", cases[c].name, gap / size);
        }
    }
}

/* Zhang's Remarks 2.1 and 4.1, and the special cases of other families. */
static void special_cases_are_older_methods(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *const cases[][3] = {
        {"HS3", "rho = 0", "TTHS"},   {"PRP3", "rho = 0", "MPRP"},
        {"PRP2", "rho = 0", "Cheng"}, {"MHS2", "rho = 1; eps1 = 0", "HS2"},
        {"DL", "t = 0", "HS"},        {"DL", "t = 1", "Perry"},
        {"DL+", "t = 0", "HS+"},      {"DDL", "a = 1; b = 0", "DK"},
        {"DPRP+", "C = 0", "PRP+"},   {"DPRP-DW", "mu = 0", "NPRP"},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        const DirectionFormulas *general = compile(arena, cases[c][0], cases[c][1]);
        const DirectionFormulas *special = compile(arena, cases[c][2], NULL);
        Random random = {c};
        for (int k = 0; k < STATES; k++) {
            const Step t = random_step(&random);
            double size;
            const Vector a = direct(arena, general, &t, &size);
            const Vector b = direct(arena, special, &t, &size);
            expect(norm(mix(1, a, -1, b)) <= 1e-9 * size, "%s is not %s", cases[c][0], cases[c][2]);
        }
    }
}

/* (3.7) and (4.6): g.d_new = -gg (1 - rho gd/D), where D is the denominator of beta. */
static void zhangs_directions_have_the_papers_slope(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    enum { DY, PP, MINUS_PD };
    const struct {
        const char *name;
        int denominator;
    } cases[] = {{"HS2", DY}, {"HS3", DY},   {"HS2+", DY},      {"PRP2", PP},     {"PRP3", PP},
                 {"FR2", PP}, {"PRP2+", PP}, {"LS2", MINUS_PD}, {"LS3", MINUS_PD}};
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        for (int halves = 0; halves <= 2; halves++) {
            const double rho = halves / 2.0;
            const DirectionFormulas *direction =
                compile(arena, cases[c].name, arena_printf(arena, "rho = %g", rho));
            Random random = {c};
            for (int k = 0; k < STATES; k++) {
                const Step t = random_step(&random);
                const double D[] = {dot(t.d, t.y), dot(t.p, t.p), -dot(t.p, t.d)};
                double size;
                const double slope = dot(t.g, direct(arena, direction, &t, &size));
                expect_near(slope,
                            -dot(t.g, t.g) * (1 - rho * dot(t.g, t.d) / D[cases[c].denominator]),
                            1e-12 * size * norm(t.g));
            }
        }
    }
}

/* The least -g.d_new / gg, which holds whatever the step. */
static void descent_bounds_hold(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const struct {
        const char *name, *parameters;
        double least;
        bool always_equal;
    } cases[] = {
        {"MPRP", NULL, 1, true},      {"TTHS", NULL, 1, true},        {"Cheng", NULL, 1, true},
        {"THREECG", NULL, 1, false},  {"HZ", NULL, 0.875, false},     {"NCG", NULL, 0.875, false},
        {"HZ+", NULL, 0.75, false},   {"DK", NULL, 0.75, false},      {"DK+", NULL, 0.5, false},
        {"DPRP", NULL, 0.5, false},   {"DPRP+", NULL, 0.5, false},    {"DPRP-DW", NULL, 0.5, false},
        {"VLS", NULL, 0.5, false},    {"VLS", "u = 2.5", 0.9, false}, {"DDL", NULL, 0, false},
        {"DS-Perry", NULL, 0, false}, {"SSML-BFGS", NULL, 0, false},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        const DirectionFormulas *direction = compile(arena, cases[c].name, cases[c].parameters);
        Random random = {c};
        for (int k = 0; k < STATES; k++) {
            const Step t = random_step(&random);
            double size;
            const double ratio = -dot(t.g, direct(arena, direction, &t, &size)) / dot(t.g, t.g);
            const double excess = ratio - cases[c].least, rounding = 1e-12 * size / norm(t.g);
            expect(excess >= -rounding && (!cases[c].always_equal || excess <= rounding),
                   "%s has the ratio %.17g", cases[c].name, ratio);
        }
    }
}

static void mfr_keeps_the_slope_of_steepest_descent(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const DirectionFormulas *direction = compile(arena, "MFR", NULL);
    Random random = {1};
    for (int k = 0; k < STATES; k++) {
        Step t = random_step(&random);
        t.d = mix(1, t.d, -1 - dot(t.p, t.d) / dot(t.p, t.p), t.p); /* so that pd = -pp */
        double size;
        const double slope = dot(t.g, direct(arena, direction, &t, &size));
        expect_near(slope, -dot(t.g, t.g), 1e-12 * size * norm(t.g));
    }
}

static void every_row_compiles_and_is_found_by_its_names(void **state)
{
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++) {
        compile(&((Sandbox *)*state)->arena, entry->name, NULL);
        assert_ptr_equal(catalogue_find(entry->name), entry);
        assert_true(!entry->alias || catalogue_find(entry->alias) == entry);
    }
    assert_ptr_equal(catalogue_find("ywh"), catalogue_find("VHS"));
    assert_null(catalogue_find("PRP++"));
}

static void the_page_has_every_row_as_it_runs(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    Error error;
    const char *page =
        file_read_text(arena, "docs/reference/methods.md", MEBIBYTE, NOWHERE, &error);
    expect(page, "%s", error.message);
    size_t rows = 0;
    for (const char *row = page; (row = strstr(row + 1, "\n| **"));)
        rows++;
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++, rows--) {
        const char *start = arena_printf(arena, "\n| **%s** | `%s` ", entry->name, entry->formula);
        const char *found = strstr(page, start);
        expect(found, "docs/reference/methods.md lacks the row%s", start);
        const char *row = arena_copy_bytes(arena, found + 1, strcspn(found + 1, "\n"));
        /* Zhang's rho stands once, above its table. */
        if (entry->parameters && strcmp(entry->parameters, "rho = 1") != 0)
            expect_contains(row, arena_printf(arena, "with `%s` |", entry->parameters));
        expect_contains(
            row, arena_printf(arena, "| %.*s", (int)strcspn(entry->source, ","), entry->source));
        expect((strstr(row, "| unconfirmed |") != NULL) ==
                   (entry->provenance == PROVENANCE_UNCONFIRMED),
               "docs/reference/methods.md disagrees on whether %s is confirmed", entry->name);
    }
    assert_int_equal(rows, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(formulas_match_vector_arithmetic),
        sandbox_test(special_cases_are_older_methods),
        sandbox_test(zhangs_directions_have_the_papers_slope),
        sandbox_test(descent_bounds_hold),
        sandbox_test(mfr_keeps_the_slope_of_steepest_descent),
        sandbox_test(every_row_compiles_and_is_found_by_its_names),
        sandbox_test(the_page_has_every_row_as_it_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
