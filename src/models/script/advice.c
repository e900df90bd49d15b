/* The lines of a config that would call a user's function, guessed from the names in its signature.
 * They are only shown: nothing is ever run on a guess. */
#include <regex.h>
#include <string.h>

#include "core/base/names.h"
#include "models/script/language.h"

typedef struct {
    const char *pattern; /* of an argument's whole name, in any letter case */
    const char *given;   /* what the config passes for it */
} ArgumentRole;

#define POINT "x|x_?(0|k|init.*|start|old)|(w|theta|z|u)_?0|start.*|init.*|guess|wrt"
#define GRADIENT "g|gf|d_?f.?|fd|f_?prime|.*jac.*|(g|d|grad)_?fu?n.*|(f_?)?grad(ient)?(_?f)?"
#define ANSWER "x|x_?(k|min|opt|star|best|sol|new)|sol.*"
#define MODE "mode|i?flag|ind|opt|order|job|action|task|what"

/* Each row takes the first argument that matches it, and that no row above has taken. */
static const ArgumentRole solver_roles[] = {
    {.pattern = POINT, .given = "x0"},
    {.pattern = GRADIENT, .given = "grad"},
    {.pattern = "f|fg|fn|fcn|fhd|f_?and.*|.*fun.*|obj.*|cost.*|loss.*", .given = "f"},
    {.pattern = "g?tol|tolerance|eps|epsilon|precision", .given = "tolerance"},
    {.pattern = "(max|n|num)_?it.*|it(er)?_?max|maxk|kmax", .given = "max_iterations"},
    {.pattern = "callback", .given = "step"},
    {.pattern = "n", .given = "n"},
};

typedef struct {
    Arena arena;
    const char *name;
    StringList inputs, outputs;
    LIST(bool) optional; /* for each input */
    Text missing;        /* a line KEY = VALUE for each key that the advice uses */
} Signature;

static bool matches(const char *pattern, const char *name)
{
    Text whole = {0};
    text_printf(&whole, "^(%s)$", pattern);
    regex_t compiled;
    if (regcomp(&compiled, text_string(&whole), REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0)
        memory_exhausted();
    const bool found = regexec(&compiled, name, 0, NULL, 0) == 0;
    regfree(&compiled);
    text_free(&whole);
    return found;
}

/* Returns the place of the first name that matches, or else the number of names. */
static size_t find(const StringList *names, const char *pattern)
{
    size_t place = 0;
    while (place < names->count && !matches(pattern, names->items[place]))
        place++;
    return place;
}

static Signature signature_read(const char *text)
{
    Signature signature = {0};
    Arena *arena = &signature.arena;
    char *outputs = arena_copy(arena, text);
    signature.name = strsep(&outputs, "\n");
    char *inputs = strsep(&outputs, "\n");
    for (char *name; (name = strsep(&inputs, ","));) {
        if (!*name || strcmp(name, "varargin") == 0)
            continue;
        list_push(arena, &signature.optional, strchr(name, '=') != NULL);
        list_push(arena, &signature.inputs, strsep(&name, "="));
    }
    for (const char *name; (name = strsep(&outputs, ",."));)
        if (*name)
            list_push(arena, &signature.outputs, name);
    return signature;
}

/* Writes NAME(ARGUMENTS). Where `given` is NULL, an argument is a key of the section, or is left
 * out if it is optional. */
static const char *write_call(Signature *signature, const Language *language,
                              const char *const *given, const Definitions *keys)
{
    Text call = {0};
    text_free(&signature->missing);
    bool skipped = false;
    for (size_t i = 0; i < signature->inputs.count; i++) {
        const char *name = signature->inputs.items[i];
        const Definition *key = entry_find(keys, name);
        const bool is_optional = signature->optional.items[i] && language->names_arguments;
        if (!given[i] && !key && is_optional) {
            skipped = true;
            continue;
        }
        if (!given[i] && !key && !names_equal(name, "n"))
            text_printf(&signature->missing, "\n    %s = VALUE", name);
        text_add(&call, call.length ? ", " : "");
        if (skipped)
            text_printf(&call, "%s=", name);
        text_add(&call, given[i] ? given[i] : key ? key->name : name);
    }
    return arena_printf(&signature->arena, "%s(%s)", signature->name,
                        text_finish(&call, &signature->arena));
}

static void signature_free(Signature *signature)
{
    text_free(&signature->missing);
    arena_free(&signature->arena);
}

void advise_problem(const Language *language, const char *text, const Definitions *keys,
                    Error *error)
{
    Signature signature = signature_read(text);
    StringList *inputs = &signature.inputs;
    /* If no argument is named like a point, the first that is neither a size nor a mode is one. */
    size_t point = find(inputs, POINT);
    if (point == inputs->count)
        for (point = 0; point < inputs->count && matches("n|m|" MODE, inputs->items[point]);)
            point++;
    if (point == inputs->count) {
        list_push(&signature.arena, inputs, "x");
        list_push(&signature.arena, &signature.optional, false);
    }
    const size_t count = inputs->count, mode = find(inputs, MODE);
    const char **given = arena_new(&signature.arena, const char *, count + 1);
    given[point] = "x";
    given[mode] = "1";
    const char *value = write_call(&signature, language, given, keys);
    given[mode] = "2";
    const char *gradient = write_call(&signature, language, given, keys);
    const char *missing = text_string(&signature.missing);
    if (signature.outputs.count > 1) {
        error_append(error,
                     "\nIf %s returns f and the gradient, add to the section:\n    fun = %s"
                     "\n    jac = yes%s",
                     signature.name, gradient, missing);
    } else if (mode < count) {
        error_append(error,
                     "\nAdd these lines to the section, with the values of %s that give f and "
                     "the gradient:\n    fun = %s\n    jac = %s%s",
                     signature.inputs.items[mode], value, gradient, missing);
    } else {
        error_append(
            error,
            "\nAdd these lines to the section:\n    fun = %s\n    jac = the gradient's "
            "function, file or expression; or yes, if fun returns both%s\nDifferences would "
            "spoil the counts. To have the gradient derived, type the problem as a formula.",
            value, missing);
    }
    signature_free(&signature);
}

/* Writes what stands before the = of a call, such as [x, ~, ni]. */
static const char *write_outputs(Signature *signature, const Language *language)
{
    const StringList *outputs = &signature->outputs;
    size_t point = find(outputs, ANSWER);
    const size_t steps = find(outputs, "[ik]|n_?it.*|ni|it|itr|iter.*|num_?it.*|(n_?)?steps");
    if (point == outputs->count)
        point = 0;
    size_t count = outputs->count; /* Python unpacks them all, but Octave need not take the last. */
    while (!language->names_arguments && count > point + 1 && count != steps + 1)
        count--;
    if (count < 2)
        return "x";
    Text text = {0};
    text_add(&text, language->outputs_open);
    for (size_t i = 0; i < count; i++)
        text_printf(&text, "%s%s", i ? ", " : "",
                    i == point ? "x" : (i == steps ? "ni" : language->unwanted));
    text_add(&text, language->outputs_close);
    return text_finish(&text, &signature->arena);
}

/* Returns what to pass for each argument, or NULL. Every solver takes a function and a start, so
 * where no name tells which they are, the first arguments that are left are taken for them. */
static const char **solver_arguments(Signature *signature, const Definitions *keys)
{
    const StringList *inputs = &signature->inputs;
    const char **given = arena_new(&signature->arena, const char *, inputs->count + 1);
    for (size_t role = 0; role < COUNT_OF(solver_roles); role++) {
        size_t i = 0;
        while (i < inputs->count && (given[i] || entry_find(keys, inputs->items[i]) ||
                                     !matches(solver_roles[role].pattern, inputs->items[i])))
            i++;
        given[i] = solver_roles[role].given;
    }
    static const char *const needed[] = {"f", "x0"};
    for (size_t k = 0; k < COUNT_OF(needed); k++) {
        size_t i = 0;
        while (i < inputs->count && !(given[i] && strcmp(given[i], needed[k]) == 0))
            i++;
        if (i == inputs->count)
            for (i = 0; i < inputs->count && given[i];)
                i++;
        given[i] = k == 0 && find(inputs, GRADIENT) == inputs->count ? "fg" : needed[k];
    }
    return given;
}

void advise_solver(const Language *language, const char *text, const Definitions *keys,
                   Error *error)
{
    Signature signature = signature_read(text);
    const StringList *inputs = &signature.inputs;
    const char **given = solver_arguments(&signature, keys);
    /* A solver of the default form lacks only a key, as the message has said. */
    if (find(inputs, "problem") != 0 || inputs->count == 0) {
        const char *call = write_call(&signature, language, given, keys);
        error_append(
            error,
            "\nState the call in the section. Going by the names in the file, it is:\n"
            "    call = %s = %s%s\nThere f gives the value, grad the gradient and fg both; "
            "x0 is the start, x the answer, and ni the number of iterations.",
            write_outputs(&signature, language), call, text_string(&signature.missing));
        if (signature.outputs.count == 1 && find(&signature.outputs, ANSWER) != 0)
            error_append(error, " If %s is a record, add its member to the call, as in %s.X.",
                         signature.outputs.items[0], call);
    }
    signature_free(&signature);
}
