/* The impulse-noise example. */
#include <stdlib.h>

#include "models/gradient_check.h"
#include "plugin/loading.h"

static Outcome restore(Sandbox *sandbox, const Objective *objective, double relative_tolerance)
{
    const Stopping stopping = {.relative_tolerance = relative_tolerance, .max_iterations = 200};
    const Method method = method_with(sandbox, search_rule_find("strong-wolfe"));
    const Outcome outcome = run_method(sandbox, method, objective, stopping);
    assert_int_equal(outcome.status, STATUS_SOLVED);
    return outcome;
}

static const char *finish(Sandbox *sandbox, const Objective *objective, const double *x,
                          const char *method)
{
    Text line = {0};
    Error error;
    expect(plugin_finish(objective, x, method, sandbox->folder, &line, &error), "%s",
           error.message);
    return text_finish(&line, &sandbox->arena);
}

static double number_after(const char *line, const char *words)
{
    expect_contains(line, words);
    return strtod(strstr(line, words) + strlen(words), NULL);
}

/* Two spoilt neighbours in a ramp, in both of PGM's forms and at another depth. */
static void a_small_image_has_the_papers_functional(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "plain.pgm",
                  "P2\n# a ramp\n4 3 255\n10 20 30 40\n10 255 0 40\n10 20 30 40");
    static const char binary[] = "P5 4 3\n51\n\2\4\6\10\2\63\0\10\2\4\6\10";
    sandbox_write_bytes(sandbox, "binary.pgm", binary, sizeof binary - 1);
    const char *const sections[] = {"image = plain.pgm; noise = 0; alpha = 9",
                                    "image = binary.pgm; noise = 0; alpha = 9"};
    for (size_t s = 0; s < COUNT_OF(sections); s++) {
        const Objective *objective =
            open_problem(sandbox, load_problem(sandbox, DENOISE, sections[s]));
        assert_int_equal(objective->n, 2);
        double u[2];
        objective->problem->start(objective, u);
        assert_true(u[0] == 20 && u[1] == 30);
        /* Four neighbours agree, and three pairs differ by 10; by symmetry that is the minimum. */
        double g[2];
        expect_near(objective_evaluate(objective, u, g), 2 * (4 * 3 + 3 * sqrt(109)), 1e-12);
        assert_true(g[0] == 0 && g[1] == 0);
        expect_contains(finish(sandbox, objective, u, "A/B+"), "2 pixels restored");
        expect_contains(sandbox_read(sandbox, "MINE-A@2FB+.png"), "PNG");

        GradientCheck check;
        assert_true(gradient_check(&sandbox->arena, objective, &check));
        assert_int_equal(check.verdict, GRADIENT_AGREES);
    }
}

/* On a flat grey image each spoilt pixel is off by 127 or 128, and the restoration is exact. */
static void psnr_follows_its_definition(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_succeed(sandbox, "{ echo P2 40 25 255; yes 128 | head -n 1000; } > flat.pgm");
    const Objective *objective =
        open_problem(sandbox, load_problem(sandbox, DENOISE, "image = flat.pgm; noise = 0.2"));
    assert_in_range(objective->n, 150, 250);
    const char *line = finish(sandbox, objective, restore(sandbox, objective, 0).x, "M");
    expect_near(number_after(line, "noisy "), 10 * log10(4 * 1000 / (double)objective->n), 0.04);
    expect_contains(line, "PSNR inf dB");
}

static void the_second_phase_improves_on_the_filter(void **state)
{
    Sandbox *sandbox = *state;
    const Objective *objective = open_problem(sandbox, load_problem(sandbox, DENOISE, NULL));
    assert_in_range(objective->n, 512 * 256 - 1000, 512 * 256 + 1000);
    const Outcome outcome = restore(sandbox, objective, 1e-2);
    const char *line = finish(sandbox, objective, outcome.x, "M");
    assert_true(number_after(line, "PSNR ") > number_after(line, "median filter ") + 2);
    assert_true(number_after(line, "median filter ") > number_after(line, "noisy ") + 15);

    Text ignored = {0};
    Error error;
    assert_false(plugin_finish(objective, outcome.x, "M", sandbox_write(sandbox, "file", ""),
                               &ignored, &error));
    expect_contains(error.message, "cannot write");
}

static void bad_images_and_parameters_are_refused(void **state)
{
    Sandbox *sandbox = *state;
    const char *const images[][2] = {
        {"", "not a PGM"},
        {"P6 1 1 255 abc", "not a PGM"},
        {"P5 0 4 255 ", "broken header"},
        {"P5 99999999999999 4 255 ", "broken header"},
        {"P5 4 4 255 abc", "cut short"},
        {"P2 2 1 15 3 16", "damaged"},
    };
    for (size_t i = 0; i < COUNT_OF(images); i++) {
        sandbox_write(sandbox, "bad.pgm", images[i][0]);
        expect_contains(problem_refusal(sandbox, DENOISE, "image = bad.pgm"), images[i][1]);
    }
    expect_contains(problem_refusal(sandbox, DENOISE, "noise = 50"), "noise is out of range");
    expect_contains(problem_refusal(sandbox, DENOISE, "noise = 0"), "no pixel is noisy");
    expect_contains(problem_refusal(sandbox, DENOISE, "window = 4"), "an odd number");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_small_image_has_the_papers_functional),
        sandbox_test(psnr_follows_its_definition),
        sandbox_test(the_second_phase_improves_on_the_filter),
        sandbox_test(bad_images_and_parameters_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
