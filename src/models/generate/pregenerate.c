/* A step of the build: prints the C of the built-in typed problems' loops. */
#include <stdio.h>

#include "models/generate/generate.h"
#include "models/generate/generated.h"
#include "registry/registry.h"

const GeneratedFunction generated_functions[] = {{0}}, generated_functions_avx512[] = {{0}};

int main(void)
{
    /* The C is the same at all sizes, but for those that equal a number in the formula. 0 is the
     * problem's own. */
    static const size_t sizes[] = {0, 100, 1000, 5040, 10000};
    Arena arena = {0};
    Index functions = {.exact_case = true};
    generate_record(&arena, &functions);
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
    Text file = {0};
    generate_file(&functions, &file);
    const bool written = fputs(text_string(&file), stdout) >= 0 && fclose(stdout) == 0;
    text_free(&file);
    arena_free(&arena);
    return written ? EXIT_DONE : EXIT_FAILED;
}
