/* The files of the CUTEst collection, when SIF_DIR names a folder of them. */
#include <stdio.h>
#include <stdlib.h>

#include "core/base/random.h"
#include "models/sif/sif.h"
#include "registry/registry.h"
#include "sif/trial.h"
#include "support/sheet.h"
#include "system/paths.h"

static const char *collection_path(Arena *arena, const char *name)
{
    const char *folder = getenv("SIF_DIR");
    return path_join(arena, folder, arena_printf(arena, "%s.SIF", name));
}

static void need_collection(void)
{
    const char *folder = getenv("SIF_DIR");
    if (!folder || !folder[0])
        skip_because("SIF_DIR names no folder of SIF files");
}

static Trial open_file(Arena *arena, const char *name, const char *parameters)
{
    const Definitions definitions = parameter_list(arena, parameters);
    const Problem *problem = NULL;
    Error error;
    expect(sif_load(arena, collection_path(arena, name), &definitions, NOWHERE, &problem, &error) ==
               SIF_LOADED,
           "%s", error.message);
    return trial_open(arena, problem, problem->n.default_n);
}

/* The largest of the relative errors in f, |g| and the sum of g_i cos i. */
static double reference_error(const Sheet *sheet, size_t row, Trial *trial)
{
    const bool moved = strcmp(sheet_text(sheet, row, "point"), "p1") == 0;
    trial->objective.problem->start(&trial->objective, trial->x);
    for (size_t i = 0; moved && i < trial->n; i++)
        trial->x[i] += 0.1 * sin((double)i + 1);
    const double f = trial_evaluate(trial);
    double squares = 0, product = 0;
    for (size_t i = 0; i < trial->n; i++) {
        squares += trial->g[i] * trial->g[i];
        product += trial->g[i] * cos((double)i + 1);
    }
    const double f_given = sheet_number(sheet, row, "f"), norm = sheet_number(sheet, row, "gnorm2");
    return relative(f - f_given, f_given) + relative(sqrt(squares) - norm, norm) +
           relative(product - sheet_number(sheet, row, "gdotv"), norm);
}

static void values_match_cutest(void **state)
{
    need_collection();
    Sandbox *sandbox = *state;
    const Sheet sheet = sheet_read(&sandbox->arena, "tests/data/sif-values.csv");
    size_t faults = 0;
    assert_int_equal(sheet.rows, 2 * 230);
    for (size_t first = 0; first < sheet.rows; first += 2) {
        Arena arena = {0};
        const char *name = sheet_text(&sheet, first, "problem");
        Trial trial = open_file(&arena, name, "");
        /* SCOSINE takes cosines of numbers near 1e8, whose last bit is worth 1e-8. */
        const double tolerance = strcmp(name, "SCOSINE") == 0 ? 1e-7 : 1e-10;
        for (size_t row = first; row < first + 2; row++) {
            const double error = reference_error(&sheet, row, &trial);
            if ((double)trial.n == sheet_number(&sheet, row, "n") && error <= tolerance)
                continue;
            print_error("%s, row %zu: n = %zu, error %.2g\n", name, row, trial.n, error);
            faults++;
        }
        arena_free(&arena);
    }
    assert_int_equal(faults, 0);
}

/* The largest relative difference in the start, and in f and g at some points around it. The C
 * problem may have more variables in front, which are set to 0. */
static double largest_difference(Trial *file, Trial *c, Random *random)
{
    const size_t extra = c->n - file->n;
    double largest = 0;
    for (size_t i = 0; i < file->n; i++)
        largest += relative(file->x[i] - c->x[extra + i], file->x[i]) / (double)file->n;
    for (int point = 0; point < 3; point++) {
        for (size_t i = 0; i < c->n; i++)
            c->x[i] = i < extra ? 0 : (file->x[i - extra] += random_between(random, -0.3, 0.3));
        const double f = trial_evaluate(file), gap = f - trial_evaluate(c);
        double norm = 0, distance = 0;
        for (size_t i = 0; i < file->n; i++) {
            norm = hypot(norm, file->g[i]);
            distance = hypot(distance, file->g[i] - c->g[extra + i]);
        }
        const double difference = relative(gap, f) + relative(distance, norm);
        largest = difference <= largest ? largest : isnan(difference) ? INFINITY : difference;
    }
    return largest;
}

/* An instance's parameters with another size. ARGLINA, B and C keep M = 2 N. */
static const char *resized(Arena *arena, const char *name, const char *parameters, int size)
{
    if (!parameters[0])
        return "";
    const char *rest = strncmp(name, "ARGLIN", 6) == 0 ? arena_printf(arena, " M=%d", 2 * size)
                                                       : parameters + strcspn(parameters, " ");
    return arena_printf(arena, "%.*s=%d%s", (int)strcspn(parameters, "="), parameters, size, rest);
}

static void c_problems_match_their_files(void **state)
{
    need_collection();
    const Sheet sheet = sheet_read(&((Sandbox *)*state)->arena, "tests/data/cute-instances.csv");
    const int sizes[] = {32, 36, 44};
    size_t problems = 0, faults = 0;
    Random random = {5};
    for (size_t row = 0; row < sheet.rows; row++) {
        const char *name = sheet_text(&sheet, row, "problem");
        if (row > 0 && strcmp(name, sheet_text(&sheet, row - 1, "problem")) == 0)
            continue;
        problems++;
        for (size_t k = 0; k < COUNT_OF(sizes); k++) {
            Arena arena = {0};
            const char *given = sheet_text(&sheet, row, "sif_parameters");
            Trial file = open_file(&arena, name, resized(&arena, name, given, sizes[k]));
            const Problem *problem = problem_find(&arena, name);
            expect(problem, "%s is not built in", name);
            Trial c = trial_open(&arena, problem, given[0] ? file.n : problem->n.default_n);
            assert_true(c.n == file.n || strcmp(name, "DECONVU") == 0);
            const double difference = largest_difference(&file, &c, &random);
            if (!(difference <= 1e-9)) {
                print_error("%s, n = %zu: they differ by %.2g\n", name, c.n, difference);
                faults++;
            }
            arena_free(&arena);
        }
    }
    assert_int_equal(problems, 74);
    assert_int_equal(faults, 0);
}

static void external_fortran_is_refused(void **state)
{
    need_collection();
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *const names[] = {"AKIVA", "HIELOW", "JIMACK", "PARKCH", "STRATEC"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Problem *problem = NULL;
        Error error;
        assert_int_equal(
            sif_load(arena, collection_path(arena, names[i]), NULL, NOWHERE, &problem, &error),
            SIF_UNSUPPORTED);
        expect_contains(error.message, "external Fortran");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(values_match_cutest),
        sandbox_test(c_problems_match_their_files),
        sandbox_test(external_fortran_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
