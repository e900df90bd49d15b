/* A step of the build: prints the C of the loops of the built-in problems that are formulas. */
#include <stdio.h>

#include "models/formula/stretch.h"
#include "models/generate/native.h"
#include "registry/registry.h"
#include "system/exit.h"

const NativeFunction native_functions[] = {{0}}, native_functions_avx512[] = {{0}};

int main(void)
{
    /* The C is the same at all sizes, but for those that equal a number in the formula. 0 is the
     * problem's own. */
    static const size_t sizes[] = {0, 100, 1000, 5040, 10000};
    Arena arena = {0};
    Index functions = {.exact_case = true};
    stretches_record(&arena, &functions);
    const ProblemList problems = problems_built_in(&arena);
    FOR_EACH (const Problem *const, problem, &problems) {
        for (size_t k = 0; k < COUNT_OF(sizes) && (*problem)->check; k++) {
            Arena scratch = {0};
            Objective objective;
            Error error;
            size_t n = sizes[k], m = 0;
            if (problem_resolve_size(*problem, &n, &m, NOWHERE, &error))
                objective_open(&objective, &scratch, *problem, n, m);
            arena_free(&scratch);
        }
    }
    const bool written =
        fputs(stretches_source(&arena, &functions), stdout) >= 0 && fclose(stdout) == 0;
    arena_free(&arena);
    return written ? EXIT_DONE : EXIT_FAILED;
}
