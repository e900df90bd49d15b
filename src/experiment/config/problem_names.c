/* What each name in the problem list stands for. */
#include <string.h>

#include "core/base/text.h"
#include "experiment/config/problems.h"
#include "experiment/config/scripts.h"
#include "registry/aliases.h"

/* The names that stand for nothing, or for two things, each with what is known about it. */
typedef struct {
    StringList unknown, ambiguous;
    Index seen;
    Place place; /* of the first */
} BadNames;

bool section_defines_problem(const Section *section)
{
    return entry_find(&section->entries, "f") || entry_find(&section->entries, "residual") ||
           code_line(&section->entries);
}

/* Whether each word is a name, as in "ROSE WOOD". */
static bool lacks_commas(Arena *arena, const char *name)
{
    size_t words = 0;
    for (const char *at = name; *at; at += strspn(at, " "), words++) {
        const char *word = arena_copy_bytes(arena, at, strcspn(at, " "));
        if (!problem_set_find(word) && !problem_find(arena, word))
            return false;
        at += strlen(word);
    }
    return words > 1;
}

static const char *describe_unknown(const Builder *builder, const char *name)
{
    Arena *arena = builder->arena;
    if (lacks_commas(arena, name))
        return arena_printf(arena, "'%.200s' (a list needs commas between its names)", name);
    StringList others = {0};
    for (const ProblemSet *set = problem_sets; set->name; set++)
        list_push(arena, &others, set->name);
    FOR_EACH (Section *const, section, &builder->ini->sections)
        if ((*section)->kind == SECTION_PROBLEM)
            list_push(arena, &others, (*section)->name);
    const StringList near = problem_suggestions(arena, name, &others);
    if (near.count == 0)
        return arena_printf(arena, "'%.200s'", name);
    return arena_printf(arena, "'%.200s' (did you mean %s?)", name,
                        strings_join(arena, &near, " or "));
}

static void add_bad_name(const Builder *builder, const Call *call, const StringList *meanings,
                         BadNames *bad)
{
    enum { MOST_DESCRIBED = 200 }; /* more than a message holds */
    Arena *arena = builder->arena;
    const size_t count = bad->seen.count;
    if (index_intern(arena, &bad->seen, call->name, count) != count)
        return;
    if (count == 0)
        bad->place = call->place;
    if (meanings->count == 0) {
        list_push(arena, &bad->unknown,
                  count < MOST_DESCRIBED ? describe_unknown(builder, call->name) : call->name);
        return;
    }
    StringList choices = {0};
    FOR_EACH (const char *const, name, meanings)
        list_push(arena, &choices,
                  arena_printf(arena, "%s (%s)", *name, problem_find(arena, *name)->source));
    list_push(arena, &bad->ambiguous,
              arena_printf(arena, "papers use '%.200s' for different functions, expected %s",
                           call->name, strings_join(arena, &choices, " or ")));
}

static bool refuse_names(const Builder *builder, const BadNames *bad)
{
    enum { ROOM_FOR_THE_END = 400 };
    Error *error = builder->error;
    error_set(error, ERROR_INPUT, bad->place, "%s",
              strings_join(builder->arena, &bad->ambiguous, "; "));
    const size_t count = bad->unknown.count;
    if (count == 0)
        return false;
    error_append(error, "%sunknown problem%s", bad->ambiguous.count ? "; " : "",
                 count > 1 ? "s" : "");
    size_t shown = 0;
    for (; shown < count && strlen(error->message) + ROOM_FOR_THE_END < sizeof error->message;
         shown++)
        error_append(error, " %s,", bad->unknown.items[shown]);
    if (shown < count)
        error_append(error, " and %zu more,", count - shown);
    error_append(error, " expected %s from `cgbench list problems` or a [problem NAME] section",
                 count > 1 ? "each" : "one");
    return false;
}

/* Gives the call a built-in's own name. That name means the built-in, whatever else papers use it
 * for. */
static bool resolve_built_in(Builder *builder, ListedName *name, BadNames *bad)
{
    if (problem_find(builder->arena, name->call.name))
        return true;
    const StringList meanings = problem_meanings(builder->arena, name->call.name);
    if (meanings.count == 0 && name->section)
        return fail_input(builder->error, name->section->place,
                          "[problem %s] is not built in and does not say what it is, expected "
                          "f = FORMULA, residual = FORMULA or library = FILE.so",
                          name->section->name);
    if (meanings.count != 1) {
        add_bad_name(builder, &name->call, &meanings, bad);
        return true;
    }
    name->call.name = meanings.items[0];
    Section *section = ini_find(builder->ini, SECTION_PROBLEM, name->call.name);
    if (section && !name->section) {
        section->used = true;
        name->section = section;
    }
    return true;
}

bool problem_names_resolve(Builder *builder, const Items *list, ListedNames *names)
{
    BadNames bad = {0};
    FOR_EACH (const Item, item, list) {
        ListedName name = {0};
        Section *section = NULL;
        if (!builder_look_up(builder, SECTION_PROBLEM, item, "n", &name.call, &section))
            return false;
        name.section = section;
        name.set = section ? NULL : problem_set_find(name.call.name);
        const bool known =
            section ? section_defines_problem(section) : name.set || is_sif_name(name.call.name);
        if (!known && !resolve_built_in(builder, &name, &bad))
            return false;
        list_push(builder->arena, names, name);
    }
    return bad.seen.count == 0 || refuse_names(builder, &bad);
}
