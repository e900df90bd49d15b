#include "core/method/spec.h"

#include <string.h>

#include "core/base/text.h"
#include "core/solve/formulas.h"
#include "core/solve/restart.h"

enum {
    KEY_SEARCH,
    KEY_RESTART,
    KEY_ACCELERATE,
    KEY_UPHILL,
    KEY_PRECONDITION,
    KEY_RELAXATION,
    KEY_INERTIA,
    USAGE_KEYS
};

/* Formulas were free to use the keys from this one on as names, before they became keys. */
enum { FIRST_UNRESERVED_KEY = KEY_UPHILL };

const char *const usage_keys[] = {[KEY_SEARCH] = "search",
                                  [KEY_RESTART] = "restart",
                                  [KEY_ACCELERATE] = "accelerate",
                                  [KEY_UPHILL] = "uphill",
                                  [KEY_PRECONDITION] = "precondition",
                                  [KEY_RELAXATION] = "relaxation",
                                  [KEY_INERTIA] = "inertia",
                                  [USAGE_KEYS] = NULL};

static const char *const precondition_words[] = {
    [PRECONDITION_NONE] = "none", [PRECONDITION_DIAGONAL] = "diagonal", NULL};

/* USAGE_KEYS for another name. */
static size_t usage_key_of(const char *name)
{
    size_t key = 0;
    while (key < USAGE_KEYS && !names_equal(usage_keys[key], name))
        key++;
    return key;
}

const char *search_setting_of(const char *key)
{
    const size_t prefix = strlen(SEARCH_PREFIX);
    return strncmp(key, SEARCH_PREFIX, prefix) == 0 ? key + prefix : NULL;
}

/* A projection method of the catalogue brings its search, relaxation and inertia. */
static void use_as_published(Arena *arena, MethodSpec *spec)
{
    Definitions lines = {0};
    definitions_split(arena, spec->entry->usage, spec->place, &lines);
    FOR_EACH (const Definition, line, &lines) {
        const size_t key = usage_key_of(line->name);
        if (key == KEY_SEARCH)
            spec->search = *line;
        else if (key == KEY_RELAXATION)
            spec->relaxation = *line;
        else
            spec->inertia = *line;
    }
}

bool method_spec_built_in(Arena *arena, const char *name, MethodSpec *spec)
{
    spec->entry = catalogue_find(name);
    spec->program = spec->entry ? NULL : program_find(name);
    if (spec->entry) {
        spec->name = spec->entry->name;
        definitions_split(arena, spec->entry->parameters, spec->place, &spec->values);
        use_as_published(arena, spec);
    } else if (spec->program) {
        spec->name = spec->program->name;
        spec->values = program_defaults(arena, spec->program);
    }
    return spec->entry || spec->program;
}

Suggestion method_nearest(const char *name)
{
    Suggestion suggestion = {.wanted = name};
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++)
        suggestion_offer(&suggestion, entry->name);
    for (const Program *const *program = programs; *program; program++)
        suggestion_offer(&suggestion, (*program)->name);
    for (const CatalogueEntry *entry = equation_catalogue; entry->name; entry++)
        suggestion_offer(&suggestion, entry->name);
    for (const Program *const *program = equation_programs; *program; program++)
        suggestion_offer(&suggestion, (*program)->name);
    return suggestion;
}

bool method_spec_is_for_equations(const MethodSpec *spec)
{
    const Program *const *program = equation_programs;
    while (*program && *program != spec->program)
        program++;
    return *program || spec->relaxation.text;
}

bool method_takes(const MethodSpec *spec, const char *key)
{
    return entry_find(&spec->values, key) ||
           (!method_is_closed(spec) && usage_key_of(key) < USAGE_KEYS);
}

static void offer_search_settings(Suggestion *suggestion)
{
    suggestion_offer(suggestion, exhausted_setting->name);
    for (const SearchRule *const *rule = search_rules; *rule; rule++)
        for (const Setting *setting = (*rule)->settings; setting->name; setting++)
            suggestion_offer(suggestion, setting->name);
    for (const Setting *setting = rule_projection.settings; setting->name; setting++)
        suggestion_offer(suggestion, setting->name);
}

bool method_refuse_key(const MethodSpec *spec, const char *key, bool in_brackets, Place place,
                       Error *error)
{
    const bool closed = method_is_closed(spec);
    if (closed && usage_key_of(key) < USAGE_KEYS)
        return fail_input(error, place,
                          "%s is a whole program, which brings its own search and restarts; "
                          "expected no %s",
                          spec->name, key);
    Suggestion suggestion = {.wanted = key};
    error_set(error, ERROR_INPUT, place, "%s has no parameter '%s', expected", spec->name, key);
    const char *separator = " ";
    FOR_EACH (const Definition, value, &spec->values) {
        if (name_is_among(usage_keys, value->name) || name_is_among(formula_keys, value->name))
            continue;
        error_append(error, "%s%s", separator, value->name);
        suggestion_offer(&suggestion, value->name);
        separator = ", ";
    }
    for (size_t i = 0; !closed && i < USAGE_KEYS; i++) {
        error_append(error, "%s%s", separator, usage_keys[i]);
        suggestion_offer(&suggestion, usage_keys[i]);
        separator = i + 2 < USAGE_KEYS ? ", " : " or ";
    }
    if (closed && spec->values.count == 0)
        error_append(error, " none");
    if (in_brackets && !method_is_program(spec) && !suggestion.best)
        offer_search_settings(&suggestion);
    error_suggest(error, &suggestion);
    return false;
}

const char *method_argument_key(Arena *arena, const MethodSpec *spec, const char *key,
                                bool of_search, Place place, Error *error)
{
    char *lower = arena_copy(arena, key);
    for (char *c = lower; *c; c++)
        *c = lower_case(*c);
    if (method_takes(spec, lower) || (!method_is_program(spec) && search_setting_of(lower)))
        return lower;
    /* Some search may have the setting. The method's own search has the last word. */
    Suggestion setting = {.wanted = lower};
    offer_search_settings(&setting);
    if (!method_is_program(spec) && (of_search || (setting.best && names_equal(setting.best, key))))
        return arena_printf(arena, SEARCH_PREFIX "%s", lower);
    method_refuse_key(spec, key, true, place, error);
    return NULL;
}

static const RestartItem restart_words[] = {
    {.text = "none"},
    {.text = "n", .condition = "mod(k, n) == 0"},
    {.text = "powell", .condition = "abs(gp) >= 0.2*gg"}, /* Powell, Math. Program. 12 (1977) */
    {.text = "adaptive", .rule = &restart_adaptive},
    {.text = "dai-kou", .rule = &restart_dai_kou},
};

/* `is_named` says that the text is the name of one of the method's values. */
static bool read_restart(const char *text, bool is_named, Place place, RestartItem *item,
                         Error *error)
{
    Suggestion suggestion = {.wanted = text};
    for (size_t i = 0; i < COUNT_OF(restart_words); i++) {
        *item = restart_words[i];
        item->place = place;
        suggestion_offer(&suggestion, item->text);
        if (names_equal(text, item->text) && !(item->rule && is_named))
            return true;
    }
    *item = (RestartItem){.text = text, .condition = text, .place = place};
    if (is_named || strpbrk(text, "<>=!( "))
        return true;
    error_set(error, ERROR_INPUT, place,
              "restart is '%s', expected none, n, powell, adaptive, dai-kou, or a condition such "
              "as mod(k, 10) == 0",
              text);
    error_suggest(error, &suggestion);
    return false;
}

static bool read_restarts(Arena *arena, const Definition *list, MethodSpec *spec, Error *error)
{
    Items items = {0};
    if (!list_of_values(arena, list, &items, error))
        return false;
    const Definitions named = method_formulas(arena, spec);
    FOR_EACH (const Item, item, &items) {
        const char *text = unquoted(arena, item->text);
        RestartItem restart;
        if (!read_restart(text, !spec->program && entry_find(&named, text), item->place, &restart,
                          error))
            return false;
        if (restart.condition || restart.rule)
            list_push(arena, &spec->restarts, restart);
    }
    return true;
}

/* The usage key that a line sets, or USAGE_KEYS. A word that is not reserved names a value of the
 * method's own wherever one of its formulas reads it. */
static size_t key_of_line(const MethodSpec *spec, const Definitions *lines, const Definition *line)
{
    const size_t key = method_is_closed(spec) ? USAGE_KEYS : usage_key_of(line->name);
    if (key < FIRST_UNRESERVED_KEY || key == USAGE_KEYS)
        return key;
    FOR_EACH (const Definition, other, lines)
        if (other != line && usage_key_of(other->name) != KEY_SEARCH &&
            formula_uses(other->text, line->name))
            return USAGE_KEYS;
    return key;
}

static bool read_usage(Arena *arena, const Definition *const keys[USAGE_KEYS], MethodSpec *spec,
                       Error *error)
{
    size_t uphill = spec->uphill, precondition = spec->precondition;
    if (keys[KEY_RESTART] && !read_restarts(arena, keys[KEY_RESTART], spec, error))
        return false;
    if (keys[KEY_ACCELERATE] && !switch_parse(keys[KEY_ACCELERATE], &spec->accelerate, error))
        return false;
    if (keys[KEY_UPHILL] && !word_parse(uphill_words, "uphill", keys[KEY_UPHILL]->text,
                                        keys[KEY_UPHILL]->place, &uphill, error))
        return false;
    const Definition *line = keys[KEY_PRECONDITION];
    if (line && !word_parse(precondition_words, "precondition", line->text, line->place,
                            &precondition, error))
        return false;
    spec->precondition = (Precondition)precondition;
    spec->uphill = (Uphill)uphill;
    spec->has_uphill |= keys[KEY_UPHILL] != NULL;
    if (keys[KEY_RELAXATION])
        spec->relaxation = *keys[KEY_RELAXATION];
    if (keys[KEY_INERTIA])
        spec->inertia = *keys[KEY_INERTIA];
    return true;
}

/* A program that is given another search keeps only its own settings. */
static bool is_for_new_search(const MethodSpec *spec, const char *key)
{
    return spec->program && spec->search.text && entry_find(&spec->values, key) &&
           !settings_find(spec->program->settings, key, &(size_t){0});
}

bool method_spec_read(Arena *arena, const Definitions *lines, MethodSpec *spec, Error *error)
{
    const Definition *search = entry_find(lines, usage_keys[KEY_SEARCH]);
    if (search && !method_is_closed(spec))
        spec->search = *search;
    Definitions values = {0};
    FOR_EACH (const Definition, value, &spec->values)
        if ((spec->entry || spec->program) && !is_for_new_search(spec, value->name))
            list_push(arena, &values, *value);

    const Definition *keys[USAGE_KEYS] = {0};
    FOR_EACH (const Definition, line, lines) {
        const size_t key = key_of_line(spec, lines, line);
        const char *setting = method_is_closed(spec)                ? NULL
                              : is_for_new_search(spec, line->name) ? line->name
                                                                    : search_setting_of(line->name);
        if (key < USAGE_KEYS)
            keys[key] = line;
        else if (setting)
            entry_set(arena, &spec->search_values, (Definition){setting, line->text, line->place});
        else
            entry_set(arena, &values, *line);
    }
    spec->values = values;
    return read_usage(arena, keys, spec, error);
}

bool method_spec_parse(Arena *arena, const char *text, const char *search, MethodSpec *spec,
                       Error *error)
{
    *spec = (MethodSpec){.name = "the method"};
    InlineSection section;
    if (!inline_section_parse(arena, &(Definition){spec->name, text, NOWHERE}, &section, error))
        return false;
    if (section.name && !method_spec_built_in(arena, section.name, spec)) {
        const Suggestion suggestion = method_nearest(section.name);
        error_set(error, ERROR_INPUT, NOWHERE,
                  "unknown method '%.200s', expected one from `cgbench list methods` or a formula "
                  "such as beta = max(0, gy/pp)",
                  section.name);
        error_suggest(error, &suggestion);
        return false;
    }
    if (search && entry_find(&section.lines, "search"))
        return fail_input(error, NOWHERE,
                          "the method names a search of its own, expected no other beside it");
    if (search)
        list_push(arena, &section.lines, (Definition){"search", search, NOWHERE});
    for (size_t i = 0; section.name && i < section.lines.count; i++) {
        Definition *line = &section.lines.items[i];
        line->name = method_argument_key(arena, spec, line->name, false, line->place, error);
        if (!line->name)
            return false;
    }
    return method_spec_read(arena, &section.lines, spec, error);
}

Definitions method_formulas(Arena *arena, const MethodSpec *spec)
{
    Definitions formulas = {0};
    FOR_EACH (const Definition, value, &spec->values)
        list_push(arena, &formulas, *value);
    definitions_split(arena, spec->entry ? spec->entry->formula : NULL, spec->place, &formulas);
    return formulas;
}

const char *method_restart_text(Arena *arena, const MethodSpec *spec)
{
    StringList texts = {0};
    FOR_EACH (const RestartItem, restart, &spec->restarts)
        list_push(arena, &texts, restart->text);
    return texts.count ? strings_join(arena, &texts, ", ") : NULL;
}

static void write_line(Arena *arena, const char *key, const char *text, Definitions *lines)
{
    if (text)
        list_push(arena, lines, (Definition){.name = key, .text = canonical_value(arena, text)});
}

Definitions method_spec_write(Arena *arena, const MethodSpec *spec)
{
    Definitions lines = {0};
    FOR_EACH (const Definition, line, &spec->code)
        list_push(arena, &lines, *line);
    if (spec->program && spec->code.count == 0)
        write_line(arena, "program", spec->program->name, &lines);
    const Definitions formulas = method_formulas(arena, spec);
    FOR_EACH (const Definition, formula, &formulas)
        write_line(arena, formula->name, formula->text, &lines);

    /* A direction states that it has no restarts and no acceleration, and a program does not. */
    const bool is_direction = !method_is_program(spec);
    const char *restarts = method_restart_text(arena, spec);
    /* Equations have another default, so a projection method always states its rule. */
    const bool is_plain_uphill = spec->uphill == UPHILL_RESTART && !spec->relaxation.text;
    const char *const usage[USAGE_KEYS] = {
        [KEY_SEARCH] = spec->search.text,
        [KEY_RESTART] = !restarts && is_direction ? "none" : restarts,
        [KEY_ACCELERATE] = spec->accelerate ? "yes" : (is_direction ? "no" : NULL),
        [KEY_UPHILL] = is_plain_uphill ? NULL : uphill_words[spec->uphill],
        [KEY_PRECONDITION] = spec->precondition ? precondition_words[spec->precondition] : NULL,
        [KEY_RELAXATION] = spec->relaxation.text,
        [KEY_INERTIA] = spec->inertia.text,
    };
    for (size_t key = 0; key < USAGE_KEYS; key++)
        write_line(arena, usage_keys[key], usage[key], &lines);
    FOR_EACH (const Definition, value, &spec->search_values)
        write_line(arena, arena_printf(arena, SEARCH_PREFIX "%s", value->name), value->text,
                   &lines);
    return lines;
}

/* Several rows may match, as DL's beta is DL-BG1's too. The most doubtful one counts. */
static Provenance provenance_in(Arena *arena, const CatalogueEntry *table, const MethodSpec *spec)
{
    Provenance provenance = PROVENANCE_PRIMARY;
    for (const CatalogueEntry *entry = table; entry->name; entry++) {
        Definitions lines = {0};
        definitions_split(arena, entry->formula, NOWHERE, &lines);
        bool same = true;
        FOR_EACH (const Definition, line, &lines) {
            const Definition *own = entry_find(&spec->values, line->name);
            same = same && own && names_equal(own->text, line->text);
        }
        if (same && entry->provenance > provenance)
            provenance = entry->provenance;
    }
    return provenance;
}

Provenance method_provenance(Arena *arena, const MethodSpec *spec)
{
    if (spec->program)
        return spec->program->provenance;
    if (spec->entry)
        return spec->entry->provenance;
    const Provenance as_direction = provenance_in(arena, catalogue, spec);
    const Provenance as_projection = provenance_in(arena, equation_catalogue, spec);
    return as_direction > as_projection ? as_direction : as_projection;
}
