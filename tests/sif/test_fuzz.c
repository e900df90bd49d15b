/* Seeded damage to sound files: whatever comes of it, nothing crashes. */
#include "core/base/random.h"
#include "sif/exercise.h"
#include "sif/trial.h"

static size_t line_start(const char *text, size_t at)
{
    while (at > 0 && text[at - 1] != '\n')
        at--;
    return at;
}

/* Changes a character, drops a line, or copies a line or a field from elsewhere. */
static char *damaged(Arena *arena, Random *random, const char *text)
{
    static const char SYMBOLS[] = " \n*$()',;_+-.012DEINXZ";
    char *copy = arena_copy(arena, text);
    const size_t at = random_below(random, strlen(text)), line = line_start(text, at);
    const char *other = text + line_start(text, random_below(random, strlen(text)));
    switch (random_below(random, 4)) {
    case 0:
        copy[at] = SYMBOLS[random_below(random, sizeof SYMBOLS - 1)];
        return copy;
    case 1:
        copy[line] = '*';
        return copy;
    case 2:
        return arena_printf(arena, "%.*s%.*s\n%s", (int)line, text, (int)strcspn(other, "\n"),
                            other, text + line);
    default:
        for (size_t k = at - line; k < at - line + 10 && k < strcspn(other, "\n"); k++)
            if (k < strcspn(text + line, "\n"))
                copy[line + k] = other[k];
        return copy;
    }
}

static void damaged_files_are_loaded_or_refused(void **state)
{
    (void)state;
    const char *const samples[] = {"VALLEY", "MEDLEY", "FREEFORM"};
    size_t results[3] = {0};
    Random random = {3};
    for (size_t trial = 0; trial < 9000; trial++) {
        Arena arena = {0};
        const char *text = sample_text(&arena, samples[trial % COUNT_OF(samples)]);
        for (size_t edits = 1 + random_below(&random, 3); edits > 0; edits--)
            text = damaged(&arena, &random, text);
        results[sif_exercise(text)]++;
        arena_free(&arena);
    }
    assert_true(results[SIF_LOADED] > 500 && results[SIF_FAULTY] > 500);
    assert_true(results[SIF_UNSUPPORTED] > 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(damaged_files_are_loaded_or_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
