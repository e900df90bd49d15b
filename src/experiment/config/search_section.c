#include "experiment/config/search_section.h"

#include "core/base/hash.h"
#include "core/base/number.h"
#include "core/formula/extras.h"
#include "core/formula/formula.h"
#include "core/method/search_spec.h"

static const Setting bracketing[] = {BRACKETING_SETTINGS, {0}};
static const Setting backtracking[] = {BACKTRACKING_SETTINGS, {0}};
static const Setting no_search[] = {{0}};

enum { MOST_PARAMETERS = MAX_SETTINGS - (COUNT_OF(bracketing) - 1) };

static size_t key_of(const char *name)
{
    size_t key = 0;
    while (key < RULE_KEYS && !names_equal(name, rule_keys[key]))
        key++;
    return key;
}

bool is_rule_key(const char *key)
{
    return key_of(key) < RULE_KEYS;
}

bool is_formula_search(const Section *section)
{
    FOR_EACH (const Definition, entry, &section->entries)
        if (is_rule_key(entry->name))
            return true;
    return false;
}

/* The entry's values as numbers; false unless it is a list of constants, such as 0.1, 1/3. */
static bool read_parameter(Arena *arena, const Definition *entry, Axis *axis)
{
    Error ignored;
    *axis = (Axis){.key = entry->name};
    if (!list_of_values(arena, entry, &axis->values, &ignored))
        return false;
    FOR_EACH (Item, item, &axis->values) {
        const Formula *constant = formula_compile(
            arena, &(Definition){entry->name, item->text, item->place}, NULL, &ignored);
        if (!constant)
            return false;
        if (!number_parse(item->text, &(double){0}))
            item->text = arena_copy(arena, number_text(formula_value(constant, NULL)).text);
    }
    return axis->values.count > 0;
}

/* Sorts the entries into the rule's formulas, its parameters, and the values of `common`. */
static bool sort_entries(Builder *builder, const Section *section, const Setting *common,
                         SearchRule *rule, RuleFormulas *formulas, Setting *settings, Grid *grid)
{
    Arena *arena = builder->arena;
    size_t count = 0;
    FOR_EACH (const Definition, entry, &section->entries) {
        const size_t key = key_of(entry->name);
        Axis axis;
        if (settings_find(common, entry->name, &(size_t){0}) ||
            settings_find(exhausted_setting, entry->name, &(size_t){0})) {
            if (!grid_add_list(grid, entry, builder->error))
                return false;
        } else if (key >= RULE_STEP && read_parameter(arena, entry, &axis)) {
            if (!axis_check_reals(&axis, builder->error))
                return false;
            if (count == MOST_PARAMETERS)
                return fail_input(builder->error, entry->place,
                                  "the search has too many parameters, expected at most %d",
                                  MOST_PARAMETERS);
            grid_add(grid, axis, false);
            Setting *setting = &settings[count++];
            *setting = (Setting){.name = entry->name, .help = "the user's own"};
            if (key == RULE_STEP) { /* a constant step is a parameter too, for sweeps */
                formulas->keys[key] = (Definition){"step", "step", entry->place};
                setting->range = (Range){RANGE_OPEN, 0, INFINITY};
            }
        } else if (key < RULE_KEYS) {
            formulas->keys[key] = *entry;
        } else {
            list_push(arena, &formulas->named, *entry);
        }
    }
    rule->trial_settings = count + 1;
    while (common->name)
        settings[count++] = *common++;
    rule->settings = settings;
    return true;
}

/* Notes the names that the formulas use, and the range of a parameter that is the count of fmax. */
static void note_uses(Arena *arena, const LineFormulas *formulas, Setting *settings, Index *used)
{
    for (size_t i = 0; formulas && settings[i].name; i++)
        if (formulas->count_settings >> i & 1)
            settings[i].range = (Range){RANGE_WHOLE, 1, MAX_RECENT_VALUES};
    for (size_t i = 0; formulas && i < formulas->names.count; i++)
        index_intern(arena, used, formulas->names.items[i], 0);
}

/* Compiles the rule by itself, and with each of its first trials. */
static bool compile_each(Builder *builder, const SearchRule *rule, Setting *settings,
                         const Grid *grid, Index *used)
{
    const LineFormulas *alone =
        line_formulas_compile(builder->arena, rule->formulas, NULL, settings, builder->error);
    if (!alone)
        return false;
    note_uses(builder->arena, alone, settings, used);
    const Axis *firsts = axis_find(&grid->axes, "first");
    for (size_t i = 0; !alone->compiled[RULE_STEP] && firsts && i < firsts->values.count; i++) {
        const Item *item = &firsts->values.items[i];
        const Definition value = {"first", unquoted(builder->arena, item->text), item->place};
        Search search = {.rule = rule};
        if (!first_trial_read(builder->arena, &value, &search, builder->error))
            return false;
        note_uses(builder->arena, search.formulas, settings, used);
    }
    return true;
}

static bool check_used(Builder *builder, const Section *section, const Setting *common,
                       const Index *used)
{
    FOR_EACH (const Definition, entry, &section->entries) {
        size_t at = 0;
        if (is_rule_key(entry->name) || index_find(used, entry->name, &at) ||
            settings_find(common, entry->name, &at) ||
            settings_find(exhausted_setting, entry->name, &at))
            continue;
        if (settings_find(bracketing, entry->name, &at) ||
            settings_find(backtracking, entry->name, &at))
            return fail_input(builder->error, entry->place,
                              "%s has no effect %s, expected it left out", entry->name,
                              common == no_search    ? "with step"
                              : common == bracketing ? "with curvature"
                                                     : "without curvature");
        Suggestion suggestion = {.wanted = entry->name};
        for (size_t key = 0; key < RULE_KEYS; key++)
            suggestion_offer(&suggestion, rule_keys[key]);
        for (const Setting *setting = common; setting->name; setting++)
            suggestion_offer(&suggestion, setting->name);
        suggestion_offer(&suggestion, exhausted_setting->name);
        error_set(builder->error, ERROR_INPUT, entry->place,
                  "%.60s is not used by any formula, expected a value that one uses", entry->name);
        error_suggest(builder->error, &suggestion);
        return false;
    }
    return true;
}

/* The settings are not in it, since a method's search names them all. */
static uint64_t fingerprint_of(Arena *arena, const RuleFormulas *formulas)
{
    uint64_t hash = HASH_START;
    for (size_t key = 0; key < RULE_KEYS; key++)
        hash = hash_string(
            hash, formulas->keys[key].text ? canonical_value(arena, formulas->keys[key].text) : "");
    FOR_EACH (const Definition, value, &formulas->named)
        hash = hash_string(hash_string(hash, value->name), canonical_value(arena, value->text));
    return hash;
}

const SearchRule *formula_search_read(Builder *builder, const Section *section, Grid *grid)
{
    Arena *arena = builder->arena;
    const Definition *step = entry_find(&section->entries, "step");
    const bool curves = entry_find(&section->entries, "curvature") != NULL;
    if (step && (curves || entry_find(&section->entries, "decrease"))) {
        error_set(builder->error, ERROR_INPUT, step->place,
                  "step leaves nothing to search for, expected it without decrease and curvature; "
                  "the first trial of a search is first = ...");
        return NULL;
    }
    const Setting *common = step ? no_search : curves ? bracketing : backtracking;
    RuleFormulas *formulas = arena_new(arena, RuleFormulas, 1);
    SearchRule *rule = arena_new(arena, SearchRule, 1);
    *rule = (SearchRule){.name = section->name,
                         .condition = "the config's own",
                         .source = "",
                         .formulas = formulas,
                         .find = formula_search_find,
                         .initial_step = formula_search_initial_step,
                         .holds = formula_search_holds};
    Setting *settings = arena_new(arena, Setting, MAX_SETTINGS + 1);
    Index used = {0};
    if (!sort_entries(builder, section, common, rule, formulas, settings, grid) ||
        !compile_each(builder, rule, settings, grid, &used) ||
        !check_used(builder, section, common, &used))
        return NULL;
    rule->fingerprint = fingerprint_of(arena, rule->formulas);

    Section *written =
        ini_section(&builder->experiment->explicit_form, SECTION_SEARCH, section->name, NOWHERE);
    FOR_EACH (const Definition, entry, &section->entries)
        if (!names_equal(entry->name, exhausted_setting->name)) /* a method names only `accept` */
            entry_set(
                arena, &written->entries,
                (Definition){.name = entry->name, .text = canonical_value(arena, entry->text)});
    return rule;
}
