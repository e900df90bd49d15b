#include "models/plugin/library.h"

#include <dlfcn.h>
#include <fenv.h>
#include <math.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/names.h"
#include "models/plugin/inputs.h"

_Static_assert(CGBENCH_MAX_PARAMETERS <= MAX_SETTINGS, "a plug-in's parameters are settings");

static const struct {
    const char *symbol, *section;
} kinds[] = {
    {.symbol = "cgbench_problem", .section = "problem"},
    {.symbol = "cgbench_search", .section = "search"},
    {.symbol = "cgbench_solver", .section = "method"},
};

static bool find_descriptor(Library *library, void *handle, Error *error)
{
    library->descriptor = dlsym(handle, library->symbol);
    library->metrics = dlsym(handle, "cgbench_figures");
    *(void **)&library->residual = dlsym(handle, "cgbench_residual"); /* as POSIX has it */
    if (!library->descriptor) {
        error_set(error, ERROR_INPUT, library->place,
                  "%s does not define %s, expected it as cgbench_plugin.h declares it",
                  library->path, library->symbol);
        for (size_t i = 0; i < COUNT_OF(kinds); i++)
            if (dlsym(handle, kinds[i].symbol))
                error_append(error, "; it has %s: did you mean a [%s] section?", kinds[i].symbol,
                             kinds[i].section);
        return false;
    }
    const int version = *(const int *)library->descriptor; /* the first field of every kind */
    return version == CGBENCH_PLUGIN_VERSION ||
           fail_input(error, library->place,
                      "%s is a plug-in of version %d, expected %d: set .version = "
                      "CGBENCH_PLUGIN_VERSION, and build it with this cgbench's header",
                      library->path, version, CGBENCH_PLUGIN_VERSION);
}

bool library_open(Library *library, Arena *arena, const char *path, const char *symbol, Place place,
                  Error *error)
{
    *library = (Library){.path = arena_copy(arena, path),
                         .place = place,
                         .symbol = symbol,
                         .fingerprint = HASH_START};
    if (!fingerprint_file(&library->fingerprint, path, INPUT_KEPT_OPEN, place, error))
        return false;
    /* Without a slash, dlopen would look among the system's libraries. */
    void *handle =
        dlopen(strchr(path, '/') ? path : arena_printf(arena, "./%s", path), RTLD_NOW | RTLD_LOCAL);
    fesetenv(FE_DFL_ENV); /* a library built with -Ofast turns on flush-to-zero as it loads */
    if (!handle)
        return fail_input(error, place,
                          "cannot load %s, expected a library built with -shared -fPIC", dlerror());
    if (find_descriptor(library, handle, error))
        return true;
    dlclose(handle);
    return false;
}

bool library_require(const Library *library, bool present, const char *field, Error *error)
{
    return present || fail_input(error, library->place, "%s in %s has no .%s, expected one",
                                 library->symbol, library->path, field);
}

/* Says what a parameter lacks, given the table of those before it, or returns NULL. */
static const char *parameter_fault(const CgbenchParameter *parameter, const Setting *before,
                                   bool numbers_only)
{
    size_t position = 0;
    const char *c = parameter->name;
    while (is_letter(*c) || is_digit(*c) || *c == '_')
        c++;
    if (*c || !is_letter(parameter->name[0]))
        return "a name of letters, digits and _";
    if (names_equal(parameter->name, "library") || names_equal(parameter->name, "n") ||
        settings_find(before, parameter->name, &position))
        return "a name that is not taken";
    if (numbers_only && parameter->kind != CGBENCH_NUMBER)
        return "a number: only a problem takes texts and files";
    return isfinite(parameter->standard) ? NULL : "a finite default";
}

Setting *library_settings(const Library *library, Arena *arena, const CgbenchParameter *parameters,
                          bool numbers_only, Error *error)
{
    Setting *table = arena_new(arena, Setting, CGBENCH_MAX_PARAMETERS + 1);
    for (size_t i = 0; parameters && parameters[i].name; i++) {
        const char *fault = i < CGBENCH_MAX_PARAMETERS
                                ? parameter_fault(&parameters[i], table, numbers_only)
                                : arena_printf(arena, "at most %d parameters, and then {0}",
                                               CGBENCH_MAX_PARAMETERS);
        if (fault) {
            error_set(error, ERROR_INPUT, library->place, "%s has the parameter '%s', expected %s",
                      library->path, parameters[i].name, fault);
            return NULL;
        }
        table[i] = (Setting){.name = parameters[i].name,
                             .default_value = parameters[i].standard,
                             .help = parameters[i].help ? parameters[i].help : ""};
    }
    return table;
}

bool library_check_settings(const char *name, const char *(*check)(const double *),
                            const Settings *settings, Place place, Error *error)
{
    const char *fault = check ? check(settings->values) : NULL;
    return !fault || fail_input(error, place, "%s: %s", name, fault);
}

bool escape_or_answer(Escape *escape, bool granted)
{
    if (!granted && ++escape->refusals > MOST_REFUSALS)
        longjmp(escape->target, 1);
    return granted;
}
