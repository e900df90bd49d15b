#include "import/meanings.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "core/formula/formula.h"
#include "core/method/programs.h"
#include "core/solve/catalogue.h"
#include "registry/aliases.h"
#include "registry/registry.h"

enum { MOST_COMPONENTS = 100, MOST_NOTES = 40 };

/* As folded() gives them. */
static const struct {
    const char *name, *spellings;
} method_names[] = {
    {"FR", " fletcherreeves "},
    {"PRP", " pr polakribiere polakribière polakribierepolyak polakribièrepolyak "},
    {"PRP+", " pr+ prplus prpplus polakribiere+ polakribière+ "},
    {"HS", " hestenesstiefel "},
    {"DY", " daiyuan "},
    {"LS", " liustorey "},
    {"CD", " conjugatedescent "},
    {"DL", " dailiao "},
    {"HZ", " hagerzhang "},
    {"CG-DESCENT", " cgdescent "},
    {"L-BFGS", " lbfgs "},
};

/* A name without letter case, spaces and dashes. In PRP+ and HS* the sign counts, as does that of a
 * number. */
static const char *folded(Arena *arena, const char *name)
{
    char *plain = utf8_plain_copy(arena, name), *out = plain;
    bool in_tags = false;
    for (const char *in = plain; *in; in++) {
        in_tags |= *in == '(';
        const bool parts_digits = out > plain && is_digit(out[-1]) && is_digit(in[1]);
        if (!strchr(in_tags ? " " : " -_^", *in) || parts_digits)
            *out++ = lower_case(*in);
    }
    *out = '\0';
    return plain;
}

/* The length of the shortest list that, repeated, gives the components. */
static size_t period_of(const double *values, size_t count)
{
    size_t period = 1;
    for (size_t i = 1; i < count; i++) {
        if (values[i] != values[i % period])
            i = period++;
    }
    return period;
}

/* [10,...,10] or [-1.2,1,...,-1.2,1] as a formula; NULL if it may be something else, as [1,2,...]
 * may. */
static const char *repeating_point(Arena *arena, const char *point, size_t n)
{
    double values[MOST_COMPONENTS];
    size_t count = 0, before = 0; /* the dots */
    char *rest = arena_copy(arena, point + 1);
    if (!strchr(rest, ']') || strchr(rest, ']')[1 + strspn(strchr(rest, ']') + 1, "^Tt'")])
        return NULL;
    *strchr(rest, ']') = '\0';
    for (const char *word = NULL; (word = strsep(&rest, ",; "));) {
        if (count > 0 && before == 0 &&
            (strncmp(word, "..", 2) == 0 || strcmp(word, "…") == 0 || strcmp(word, "⋯") == 0))
            before = count;
        else if (word[0] && (count == MOST_COMPONENTS || !number_parse(word, &values[count++])))
            return NULL;
    }
    if (count == 0)
        return NULL;
    const size_t period = period_of(values, before ? before : count);
    if (period == 1 && period_of(values, count) == 1)
        return arena_copy(arena, number_text(values[0]).text);
    /* What follows the dots must end the same pattern. With nothing there, it must be no series. */
    bool repeats = before == 0 ? count == n : (count - before) % period == 0;
    for (size_t i = before; before > 0 && i < count; i++)
        repeats &= values[i] == values[(i - before) % period];
    if (before == count && count == period)
        repeats &= period == 2 && values[0] * values[1] < 0;
    if (!repeats)
        return NULL;
    Text formula = {0};
    for (size_t i = 0; i < period; i++)
        text_printf(&formula, "%s, %s", i ? "" : "cycle(i", number_text(values[i]).text);
    text_add_char(&formula, ')');
    return text_finish(&formula, arena);
}

/* NULL if it is no formula. */
static const char *start_formula(Arena *arena, const char *start, size_t n)
{
    static const char *const names[] = {"i", "n", "x0", NULL};
    start = utf8_plain_copy(arena, start);
    if (names_equal(start, "ones") || names_equal(start, "zeros"))
        return lower_case(start[0]) == 'o' ? "1" : "0";
    if (start[0] == '[')
        return repeating_point(arena, start, n);
    double number = 0;
    if (number_parse(start, &number)) /* 2.0 is 2 */
        return arena_copy(arena, number_text(number).text);
    Error ignored;
    return formula_compile(arena, &(Definition){"x0", start, NOWHERE}, names, &ignored) ? start
                                                                                        : NULL;
}

static void take_tags(Arena *arena, const Variant *variant, size_t n, InstanceMeaning *meaning)
{
    meaning->tags_known = true;
    Text tags = {0};
    FOR_EACH (const Tag, tag, &variant->tags) {
        double scale = 0;
        const char *formula =
            names_equal(tag->key, "x0") ? start_formula(arena, tag->value, n) : NULL;
        meaning->tags_known &= formula || name_is_among(set_keys, tag->key) ||
                               (names_equal(tag->key, "scale") && number_parse(tag->value, &scale));
        text_printf(&tags, "%s%s=%s", tags.length ? ", " : "", tag->key,
                    formula ? formula : tag->value);
    }
    meaning->tags = text_finish(&tags, arena);
}

/* Fills in the defaults. An unknown n stays unknown, unless the problem has only one. */
static bool resolve_sizes(const char *built_in, size_t *n, size_t *m)
{
    Arena arena = {0};
    Error ignored;
    const Problem *problem = problem_find(&arena, built_in);
    const bool allowed = (*n == 0 && !size_rule_is_fixed(&problem->n)) ||
                         ((*n == 0 || size_rule_allows(&problem->n, *n)) &&
                          problem_resolve_size(problem, n, m, NOWHERE, &ignored));
    if (!problem->m.adjustable)
        *m = 0;
    arena_free(&arena);
    return allowed;
}

InstanceMeaning instance_meaning(MeaningCache *cache, const Instance *instance)
{
    Arena *arena = cache->arena;
    /* A bracket of the name itself, which holds no tags, stays in it. */
    const Variant variant = variant_parse(arena, instance->problem);
    InstanceMeaning meaning = {.name = variant.tags.count > 0 ? variant.name : instance->problem};
    size_t size =
        instance->n; /* a start such as (-1.2, 1) needs it, even if the table gives none */
    const size_t place = index_intern(arena, &cache->index, meaning.name, cache->built_ins.count);
    if (place == cache->built_ins.count)
        list_push(arena, &cache->built_ins, problem_meanings(arena, meaning.name));
    meaning.named = cache->built_ins.items[place];
    FOR_EACH (const char *const, name, &meaning.named) {
        size_t n = instance->n, m = instance->m;
        if (!resolve_sizes(*name, &n, &m))
            continue;
        size = meaning.fitting.count == 0 ? n : size;
        list_push(arena, &meaning.fitting, *name);
    }
    take_tags(arena, &variant, size, &meaning);
    return meaning;
}

const char *meaning_doubt(Arena *arena, const InstanceMeaning *meaning, const char *taken)
{
    return arena_printf(arena, "%s may mean %s, which are different functions; %s%s", meaning->name,
                        strings_join(arena, &meaning->fitting, " or "),
                        taken ? taken : "--rename says which",
                        taken ? " is taken, and --rename chooses another" : "");
}

const char *cutest_doubt(Arena *arena, const InstanceMeaning *meaning, const char *taken)
{
    /* The SIF files of these names give another f at their starts than the built-ins do. */
    static const char *const different[] = {"BOX",      "BOX3",     "GULF",    "KOWOSB",
                                            "OSBORNEB", "HIMMELBG", "HIMMELBH"};
    /* Andrei's versions of CUTE's problems are the built-ins whose names begin with A-. */
    bool differs = strncmp(taken, "A-", 2) == 0 && names_equal(taken + 2, meaning->name) &&
                   meaning->fitting.count == 1;
    for (size_t i = 0; i < COUNT_OF(different); i++)
        differs |= names_equal(different[i], meaning->name);
    return differs
               ? arena_printf(arena,
                              "%s is taken for the built-in %s, which need not be CUTEst's %s; for "
                              "a table of CUTEst, list the file %s.SIF in its place",
                              meaning->name, taken, meaning->name, meaning->name)
               : NULL;
}

const char *method_meaning(Arena *arena, const char *label)
{
    const char *name = bare_name(arena, label), *tags = label + strcspn(label, "(");
    const char *key = folded(arena, name), *word = arena_printf(arena, " %s ", key);
    if (tags[0] && variant_parse(arena, label).tags.count == 0)
        return NULL;
    const CatalogueEntry *entry = catalogue_find(name);
    const Program *program = program_find(name);
    const char *known = entry ? entry->name : program ? program->name : NULL;
    for (size_t i = 0; i < COUNT_OF(method_names) && !known; i++)
        known = strstr(method_names[i].spellings, word) ? method_names[i].name : NULL;
    for (entry = catalogue; entry->name && !known; entry++)
        known = strcmp(folded(arena, entry->name), key) == 0 ? entry->name : NULL;
    return known ? arena_printf(arena, "%s%s", known, tags) : NULL;
}

typedef LIST(size_t) InstancePlaces;

typedef struct {
    Arena *arena;
    const RunTable *ours;
    MeaningCache cache;
    StringList functions;               /* one built-in for each that has been met */
    Index keys;                         /* of our instances, or our methods */
    bool *taken;                        /* by a name of the printed table */
    Index sif_names;                    /* of our SIF files, without their endings */
    LIST(InstancePlaces) sif_instances; /* of each */
    StringList pairs, doubts;
    StringList unsized; /* the printed names that took their sizes from our SIF files */
} NameMatcher;

/* Equal for instances that are the same. `built_in` may be NULL. */
static const char *instance_key(NameMatcher *matcher, const Instance *instance,
                                const InstanceMeaning *meaning, const char *built_in)
{
    Arena *arena = matcher->arena;
    size_t n = instance->n, m = instance->m, function = 0;
    if (built_in) {
        resolve_sizes(built_in, &n, &m);
        while (function < matcher->functions.count &&
               !problems_are_same(matcher->functions.items[function], built_in))
            function++;
        if (function == matcher->functions.count)
            list_push(arena, &matcher->functions, built_in);
    }
    return arena_printf(
        arena, "%zu %zu %s", n, m,
        folded(arena, arena_printf(arena, "%s(%s",
                                   built_in ? matcher->functions.items[function] : meaning->name,
                                   meaning->tags)));
}

static void add_doubt(NameMatcher *matcher, const char *sentence)
{
    if (matcher->doubts.count < MOST_NOTES)
        strings_add_once(matcher->arena, &matcher->doubts, sentence);
}

static void add_pair(NameMatcher *matcher, const char *printed, const char *ours)
{
    if (!names_equal(printed, ours) && matcher->pairs.count < (size_t)10 * MOST_NOTES)
        strings_add_once(matcher->arena, &matcher->pairs,
                         arena_printf(matcher->arena, "%s as %s", printed, ours));
}

/* ARWHEAD(scale=2) for ARWHEAD.SIF(scale=2) or ARWHEAD(scale=2). */
static const char *sif_key(Arena *arena, const InstanceMeaning *meaning)
{
    const size_t ending = name_ends_with(meaning->name, ".sif") ? strlen(".sif") : 0;
    return arena_printf(arena, "%.*s(%s)", (int)(strlen(meaning->name) - ending), meaning->name,
                        meaning->tags);
}

static void list_sif_instance(NameMatcher *matcher, const InstanceMeaning *meaning, size_t place)
{
    const size_t count = matcher->sif_instances.count;
    const size_t file =
        index_intern(matcher->arena, &matcher->sif_names, sif_key(matcher->arena, meaning), count);
    if (file == count)
        list_push(matcher->arena, &matcher->sif_instances, (InstancePlaces){0});
    list_push(matcher->arena, &matcher->sif_instances.items[file], place);
}

/* Our run of the SIF file of that name, at the printed size. A table of CUTEst often gives no
 * sizes, and then we must have only one. NULL if there is none. */
static const Instance *match_sif_file(NameMatcher *matcher, const Instance *printed,
                                      const InstanceMeaning *meaning)
{
    Arena *arena = matcher->arena;
    size_t file = 0;
    if (!index_find(&matcher->sif_names, sif_key(arena, meaning), &file))
        return NULL;
    const InstancePlaces *places = &matcher->sif_instances.items[file];
    const bool sized = printed->n > 0 && !printed->n_implied;
    FOR_EACH (const size_t, place, places) {
        const Instance *ours = &matcher->ours->instances.items[*place];
        if (matcher->taken[*place] || (ours->n != printed->n && (sized || places->count > 1)))
            continue;
        if (ours->n != printed->n)
            list_push(arena, &matcher->unsized,
                      arena_printf(arena, "%s (n = %zu)", meaning->name, ours->n));
        matcher->taken[*place] = true;
        return ours;
    }
    if (!sized && places->count > 1)
        add_doubt(matcher,
                  arena_printf(arena,
                               "%s has no size in the table, and its SIF file was run at several",
                               meaning->name));
    return NULL;
}

/* Whether we ran more than one of the functions that a printed name may mean. */
static bool ran_several_meanings(NameMatcher *matcher, const Instance *printed,
                                 const InstanceMeaning *meaning)
{
    size_t ran = 0;
    FOR_EACH (const char *const, name, &meaning->fitting)
        ran += index_find(&matcher->keys, instance_key(matcher, printed, meaning, *name),
                          &(size_t){0});
    return ran > 1;
}

/* Ours if just one means the same; else the printed one. */
static const Instance *match_instance(NameMatcher *matcher, const Instance *printed)
{
    Arena *arena = matcher->arena;
    const InstanceMeaning meaning = instance_meaning(&matcher->cache, printed);
    const StringList *fitting = &meaning.fitting;
    size_t place = 0, found = 0;
    if (table_has_instance(matcher->ours, printed, &place)) {
        if (ran_several_meanings(matcher, printed, &meaning))
            add_doubt(matcher, meaning_doubt(arena, &meaning, meaning.name));
        return printed;
    }
    const Instance *of_file = match_sif_file(matcher, printed, &meaning);
    if (of_file)
        return of_file;
    if (meaning.named.count > 0 && fitting->count == 0)
        add_doubt(matcher, arena_printf(arena, "%s is not %s, which has no such size",
                                        instance_label(arena, printed),
                                        strings_join(arena, &meaning.named, " or ")));
    for (size_t i = 0; i < fitting->count || i == 0; i++)
        found += index_find(
            &matcher->keys,
            instance_key(matcher, printed, &meaning, fitting->count ? fitting->items[i] : NULL),
            &place);
    const Instance *ours =
        found == 1 && !matcher->taken[place] ? &matcher->ours->instances.items[place] : NULL;
    if (found > 1)
        add_doubt(matcher, meaning_doubt(arena, &meaning, NULL));
    if (!ours)
        return printed;
    matcher->taken[place] = true;
    add_pair(matcher, printed->problem, ours->problem);
    return ours;
}

/* A table of equations does not name their sets, so EQ-EXP(set=none) answers to EQ-EXP too, unless
 * that was run as well. */
static void add_keys_without_sets(NameMatcher *matcher)
{
    Arena *arena = matcher->arena;
    const RunTable *ours = matcher->ours;
    const size_t count = table_is_of_equations(ours) ? ours->instances.count : 0;
    for (size_t i = 0; i < count; i++) {
        Instance plain = ours->instances.items[i];
        Variant variant = {.name = plain.variant.name};
        FOR_EACH (const Tag, tag, &plain.variant.tags)
            if (!name_is_among(set_keys, tag->key))
                list_push(arena, &variant.tags, *tag);
        plain.problem = variant_label(arena, &variant, NULL);
        plain.variant = variant;
        const InstanceMeaning meaning = instance_meaning(&matcher->cache, &plain);
        const char *built_in = meaning.fitting.count > 0 ? meaning.fitting.items[0] : NULL;
        index_intern(arena, &matcher->keys, instance_key(matcher, &plain, &meaning, built_in), i);
    }
}

static const uint32_t *match_instances(NameMatcher *matcher, const RunTable *printed,
                                       RunTable *matched)
{
    Arena *arena = matcher->arena;
    const RunTable *ours = matcher->ours;
    uint32_t *places = arena_new(arena, uint32_t, printed->instances.count);
    matcher->taken = arena_new(arena, bool, ours->instances.count);
    for (size_t i = 0, place = 0; i < ours->instances.count; i++) {
        const Instance *instance = &ours->instances.items[i];
        const InstanceMeaning meaning = instance_meaning(&matcher->cache, instance);
        const char *built_in = meaning.fitting.count > 0 ? meaning.fitting.items[0] : NULL;
        index_intern(arena, &matcher->keys, instance_key(matcher, instance, &meaning, built_in), i);
        if (name_ends_with(meaning.name, ".sif"))
            list_sif_instance(matcher, &meaning, i);
        matcher->taken[i] = table_has_instance(printed, instance, &place);
    }
    add_keys_without_sets(matcher);
    for (size_t i = 0; i < printed->instances.count; i++)
        places[i] = table_instance(matched, *match_instance(matcher, &printed->instances.items[i]));
    return places;
}

static const char *method_key(Arena *arena, const char *label)
{
    const char *known = method_meaning(arena, label);
    return folded(arena, known ? known : label);
}

static void match_methods(NameMatcher *matcher, const RunTable *printed, RunTable *matched)
{
    Arena *arena = matcher->arena;
    const StringList *ours = &matcher->ours->methods;
    Index keys = {0};
    bool *taken = arena_new(arena, bool, ours->count);
    size_t place = 0;
    for (size_t i = 0; i < ours->count; i++) {
        const size_t first = index_intern(arena, &keys, method_key(arena, ours->items[i]), i);
        taken[first] |= first != i; /* two of ours are alike */
        taken[i] |= table_has_method(printed, ours->items[i], &place);
    }
    FOR_EACH (const char *const, label, &printed->methods) {
        const bool renamed = !table_has_method(matcher->ours, *label, &place) &&
                             index_find(&keys, method_key(arena, *label), &place) && !taken[place];
        if (renamed) {
            taken[place] = true;
            add_pair(matcher, *label, ours->items[place]);
        }
        table_method(matched, renamed ? ours->items[place] : *label);
    }
}

RunTable table_match_names(const RunTable *printed, const RunTable *ours, StringList *notes)
{
    Arena *arena = printed->arena;
    NameMatcher matcher = {.arena = arena, .ours = ours, .cache = {.arena = arena}};
    RunTable matched = {.arena = arena};
    const uint32_t *places = match_instances(&matcher, printed, &matched);
    match_methods(&matcher, printed, &matched);
    FOR_EACH (const Run, run, &printed->runs) {
        Run copy = *run;
        copy.instance = places[run->instance];
        table_add(&matched, &copy);
    }
    if (matcher.pairs.count > 0)
        list_push(arena, notes,
                  arena_printf(arena, "Printed names are read as ours: %s.",
                               strings_join(arena, &matcher.pairs, "; ")));
    if (matcher.unsized.count > 0)
        list_push(arena, notes,
                  arena_printf(arena,
                               "The table gives no size for these problems, so check that it used "
                               "those of our SIF files: %s.",
                               strings_join(arena, &matcher.unsized, ", ")));
    FOR_EACH (const char *const, doubt, &matcher.doubts)
        list_push(arena, notes, arena_printf(arena, "%s.", *doubt));
    return matched;
}
