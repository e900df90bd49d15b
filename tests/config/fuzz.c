#include "config/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "experiment/config/experiment_build.h"
#include "system/files.h"

static void require(bool condition, const char *what, const char *text)
{
    if (condition)
        return;
    printf("%s:\n%s\n", what, text);
    fflush(stdout);
    abort();
}

/* Random text is not to load code, or to read the machine's files. */
static bool names_files(const Ini *ini)
{
    for (size_t i = 0; i < ini->sections.count; i++)
        if (entry_find(&ini->sections.items[i]->entries, "library"))
            return true;
    const char *problems = ini_value(ini, SECTION_EXPERIMENT, "problems");
    return problems && strpbrk(problems, "/*?");
}

/* NULL if the text is refused. */
static const char *explicit_form_of(Arena *arena, const char *text, bool is_random, Error *error)
{
    Ini ini = {.arena = arena};
    Experiment experiment;
    error->kind = ERROR_INPUT;
    if (!ini_parse(&ini, text, "a.ini", error) || (is_random && names_files(&ini)) ||
        !experiment_build(&ini, BUILD_NAMED, &experiment, error))
        return NULL;
    Text form = {0};
    ini_write(&experiment.explicit_form, &form);
    return text_finish(&form, arena);
}

bool config_fuzz(const char *bytes, size_t length)
{
    Arena arena = {0};
    Error error = {.kind = ERROR_INPUT};
    const char *text =
        text_from_bytes(&arena, "a.ini", arena_copy_bytes(&arena, bytes, length), length, &error);
    const char *form = text ? explicit_form_of(&arena, text, true, &error) : NULL;
    require(form || error.kind == ERROR_INPUT, "not the input's fault", error.message);
    if (form) {
        const char *again = explicit_form_of(&arena, form, false, &error);
        require(again, error.message, form);
        require(strcmp(again, form) == 0, form, again);
    }
    const bool accepted = form != NULL;
    arena_free(&arena);
    return accepted;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    config_fuzz((const char *)bytes, length);
    return 0;
}
