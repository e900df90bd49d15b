#include "experiment/config/options.h"

#include <string.h>
#include <strings.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/method/search_spec.h"
#include "core/solve/solve.h"
#include "experiment/config/grid.h"

static const char *const norms[] = {[NORM_TWO] = "2", [NORM_INFINITY] = "inf", NULL};
static const char *const timings[] = {[TIMING_REPEAT] = "repeat", [TIMING_ONCE] = "once", NULL};
static const char *const perturbations[] = {[PERTURBATION_SYMMETRIC] = "symmetric",
                                            [PERTURBATION_INDEPENDENT] = "independent",
                                            [PERTURBATION_ROUNDING] = "rounding",
                                            NULL};
static const char *const countings[] = {
    [COUNTING_ALL] = "all", [COUNTING_SEARCHES] = "searches", NULL};
static const char *const measure_words[] = {"ntotal", "nf", "ng", "ni", "cpu", NULL};
static const char *const cell_words[] = {"ni", "nf",    "ng",       "ntotal", "cpu",
                                         "f",  "gnorm", "restarts", "stalls", NULL};

static const char *const table_styles[] = {[TABLE_LONG] = "long", [TABLE_FLOAT] = "float", NULL};
static const char *const cell_layouts[] = {
    [CELLS_WITH_SLASHES] = "slashes", [CELLS_IN_COLUMNS] = "columns", NULL};
static const char *const plot_format_words[] = {"pdf", "svg", "png", "tex", NULL};

#define FIELD(field, value_kind) \
    .name = #field, .kind = (value_kind), .offset = offsetof(Options, field)

const ExperimentKey experiment_keys[] = {
    {.name = "title", .scope = SCOPE_REPORT},
    {.name = "include", .scope = SCOPE_CHOICE},
    {.name = "methods", .scope = SCOPE_CHOICE},
    {.name = "problems", .scope = SCOPE_CHOICE},
    {.name = "baseline", .scope = SCOPE_REPORT},
    {.name = "search", .default_value = DEFAULT_SEARCH, .scope = SCOPE_CHOICE},
    {FIELD(uphill, VALUE_WORD), .default_value = "restart", .scope = SCOPE_CHOICE,
     .words = uphill_words},
    {FIELD(min_n, VALUE_COUNT), .default_value = "none", .scope = SCOPE_CHOICE},
    {FIELD(max_n, VALUE_COUNT), .default_value = "none", .scope = SCOPE_CHOICE, .positive = true},
    {.name = "classification", .scope = SCOPE_CHOICE},

    {FIELD(tolerance, VALUE_TOLERANCE), .default_value = "1e-6", .scope = SCOPE_RUN},
    {FIELD(relative_tolerance, VALUE_REAL), .default_value = "none", .scope = SCOPE_RUN},
    {FIELD(norm, VALUE_WORD), .default_value = "2", .scope = SCOPE_RUN, .words = norms},
    {FIELD(max_iterations, VALUE_FORMULA), .default_value = "9999", .scope = SCOPE_RUN},
    {FIELD(max_evaluations, VALUE_FORMULA), .default_value = "none", .scope = SCOPE_RUN},
    {FIELD(himmelblau, VALUE_REAL), .default_value = "none", .scope = SCOPE_RUN},
    {FIELD(stop, VALUE_CONDITION), .default_value = "none", .scope = SCOPE_RUN},
    {FIELD(time_limit, VALUE_REAL), .default_value = "none", .scope = SCOPE_RUN, .positive = true},
    {FIELD(timing, VALUE_WORD), .default_value = "repeat", .scope = SCOPE_RUN, .words = timings},
    {FIELD(counting, VALUE_WORD), .default_value = "all", .scope = SCOPE_RUN, .words = countings},
    {FIELD(audit, VALUE_SWITCH), .default_value = "no", .scope = SCOPE_RUN},

    {FIELD(starts, VALUE_COUNT), .default_value = "1", .scope = SCOPE_STARTS, .positive = true},
    {FIELD(perturb, VALUE_REAL), .default_value = "1e-10", .scope = SCOPE_STARTS},
    {FIELD(perturbation, VALUE_WORD), .default_value = "symmetric", .scope = SCOPE_STARTS,
     .words = perturbations},
    {FIELD(seed, VALUE_COUNT), .default_value = "1", .scope = SCOPE_STARTS},

    {FIELD(gradient_weight, VALUE_REAL), .default_value = "5", .scope = SCOPE_REPORT},
    {FIELD(measure, VALUE_WORD), .default_value = "ntotal", .scope = SCOPE_REPORT,
     .words = measure_words},
    {FIELD(himmelblau_solves, VALUE_SWITCH), .default_value = "no", .scope = SCOPE_REPORT},
    {FIELD(worse_minimum_fails, VALUE_SWITCH), .default_value = "no", .scope = SCOPE_REPORT},
    {FIELD(published, VALUE_PATH), .default_value = "none", .scope = SCOPE_REPORT},
    {FIELD(printed_as_solved, VALUE_FAILURES), .default_value = "none", .scope = SCOPE_REPORT},
    {FIELD(reruns, VALUE_COUNT), .default_value = "99", .scope = SCOPE_REPORT, .most = MAX_RERUNS},
    {FIELD(cells, VALUE_WORDS), .default_value = "ni, nf, ng, cpu", .scope = SCOPE_REPORT,
     .words = cell_words},
    {.name = "failure_mark", .scope = SCOPE_REPORT},
    {.name = "caption", .scope = SCOPE_REPORT},
    {FIELD(label, VALUE_LABEL), .default_value = "tab:results", .scope = SCOPE_REPORT},
    {FIELD(cell_layout, VALUE_WORD), .default_value = "slashes", .scope = SCOPE_REPORT,
     .words = cell_layouts},
    {FIELD(totals, VALUE_SWITCH), .default_value = "no", .scope = SCOPE_REPORT},
    {FIELD(table_style, VALUE_WORD), .default_value = "long", .scope = SCOPE_REPORT,
     .words = table_styles},
    {FIELD(table_width, VALUE_WIDTH), .default_value = "120mm", .scope = SCOPE_REPORT},
    {FIELD(show_values, VALUE_SWITCH), .default_value = "no", .scope = SCOPE_REPORT},
    {FIELD(save_x, VALUE_SWITCH), .default_value = "no", .scope = SCOPE_REPORT},
    {FIELD(plots, VALUE_SWITCH), .default_value = "yes", .scope = SCOPE_REPORT},
    {FIELD(plot_width, VALUE_WIDTH), .default_value = "120mm", .scope = SCOPE_REPORT},
    {FIELD(plot_formats, VALUE_WORDS), .default_value = "pdf, svg, png", .scope = SCOPE_REPORT,
     .words = plot_format_words},
    {0},
};

const ExperimentKey *experiment_key_find(const char *name)
{
    for (const ExperimentKey *key = experiment_keys; key->name; key++)
        if (names_equal(key->name, name))
            return key;
    return NULL;
}

/* Refuses 0,5 and 10,000; a comma inside a formula's brackets is no part of a number. */
static bool check_no_comma(const Definition *entry, Error *error)
{
    const char *comma = entry->text + strcspn(entry->text, ",(");
    if (*comma != ',' || comma == entry->text || !is_digit(comma[-1]) || !is_digit(comma[1]))
        return true;
    return fail_input(error, entry->place,
                      "the comma in %s = %s is ambiguous, expected a point before decimals and "
                      "nothing between thousands",
                      entry->name, entry->text);
}

/* Where a whole number is meant, 10.000 may be ten thousand. */
static bool check_no_grouping(const Definition *entry, Error *error)
{
    const char *point = entry->text + count_digits(entry->text);
    const bool groups = point > entry->text && *point == '.' && count_digits(point + 1) == 3 &&
                        strchr(".", point[4]);
    return check_no_comma(entry, error) &&
           (!groups ||
            fail_input(error, entry->place,
                       "the point in %s = %s is ambiguous, expected nothing between thousands",
                       entry->name, entry->text));
}

bool count_entry_parse(const Definition *entry, size_t least, size_t *count, Error *error)
{
    return check_no_grouping(entry, error) &&
           ((count_parse(entry->text, count) && *count >= least) ||
            fail_input(error, entry->place, "%s is '%s', expected a whole number from %zu",
                       entry->name, entry->text, least));
}

static bool read_real(const ExperimentKey *key, const Definition *entry, double *value,
                      Error *error)
{
    return check_no_comma(entry, error) &&
           ((number_parse(entry->text, value) && (key->positive ? *value > 0 : *value >= 0)) ||
            fail_input(error, entry->place, "%s is '%s', expected a number %s", key->name,
                       entry->text, key->positive ? "above 0" : "that is not negative"));
}

static bool read_formula(Arena *arena, const ExperimentKey *key, const Definition *entry,
                         const Formula **formula, Error *error)
{
    static const char *const n_alone[] = {"n", NULL};
    const bool is_count = key->kind == VALUE_FORMULA, is_stop = key->kind == VALUE_CONDITION;
    if (!(is_count ? check_no_grouping : check_no_comma)(entry, error))
        return false;
    *formula = formula_compile(arena, entry,
                               is_count  ? n_alone
                               : is_stop ? stop_names
                                         : tolerance_names,
                               error);
    if (*formula && is_stop && !formula_is_condition(*formula))
        return fail_input(error, entry->place,
                          "%s is a number, expected a condition such as abs(f - fprev) <= 1e-10",
                          key->name);
    if (*formula && key->kind == VALUE_TOLERANCE && formula_is_condition(*formula) &&
        strpbrk(entry->text, "<>="))
        return fail_input(error, entry->place,
                          "%s is a condition, expected only the bound on the gradient, such as "
                          "1e-6*(1 + abs(f))",
                          key->name);
    return *formula != NULL;
}

/* Papers part them with slashes. */
static bool read_words(Arena *arena, const ExperimentKey *key, Definition *entry, StringList *words,
                       Error *error)
{
    char *rest = arena_copy(arena, entry->text);
    for (const char *part; (part = strsep(&rest, ",/"));) {
        size_t word = 0;
        const size_t before = words->count;
        if (!word_parse(key->words, key->name, trimmed_copy(arena, part, strlen(part)),
                        entry->place, &word, error))
            return false;
        strings_add_once(arena, words, key->words[word]);
        if (words->count == before)
            return fail_input(error, entry->place, "%s has %s twice, expected it once", key->name,
                              key->words[word]);
    }
    entry->text = strings_join(arena, words, ", ");
    return true;
}

static bool read_failures(Arena *arena, const ExperimentKey *key, Definition *entry, unsigned *set,
                          Error *error)
{
    const char *names[STATUS_COUNT] = {0};
    for (Status status = STATUS_SOLVED + 1; status < STATUS_COUNT; status++)
        names[status - 1] = statuses[status].name;
    StringList given = {0};
    if (!read_words(arena, &(ExperimentKey){.name = key->name, .words = names}, entry, &given,
                    error))
        return false;
    for (Status status = 0; status < STATUS_COUNT; status++)
        FOR_EACH (const char *const, name, &given)
            *set |= (unsigned)(strcmp(*name, statuses[status].name) == 0) << status;
    return true;
}

static bool read_path(Arena *arena, const Definition *entry, const char **path, Error *error)
{
    const char *name = unquoted(arena, entry->text);
    if (!name[0])
        return fail_input(error, entry->place, "%s is empty, expected a file or none", entry->name);
    *path = path_from(arena, entry->place, name);
    return true;
}

static bool read_count(const ExperimentKey *key, const Definition *entry, size_t *count,
                       Error *error)
{
    return count_entry_parse(entry, key->positive, count, error) &&
           (key->most == 0 || *count <= key->most ||
            fail_input(error, entry->place, "%s is '%s', expected at most %zu", key->name,
                       entry->text, key->most));
}

static bool read_label(const Definition *entry, const char **label, Error *error)
{
    const char *c = *label = entry->text;
    while (*c && (is_letter(*c) || is_digit(*c) || strchr(":._-", *c)))
        c++;
    return (c > entry->text && !*c) ||
           fail_input(error, entry->place,
                      "%s is '%s', expected letters, digits and : . _ - as in tab:results",
                      entry->name, entry->text);
}

static bool read_width(Arena *arena, Definition *entry, double *width, Error *error)
{
    /* TeX's point is a little shorter than the printer's. */
    static const struct {
        const char *name;
        double points;
    } units[] = {{"mm", 72 / 25.4}, {"cm", 720 / 25.4}, {"in", 72}, {"pt", 72 / 72.27}, {"bp", 1}};
    enum { LEAST_MM = 30, MOST_MM = 1000 };
    if (!check_no_comma(entry, error))
        return false;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (!name_ends_with(entry->text, units[i].name))
            continue;
        const char *number = trimmed_copy(arena, entry->text, strlen(entry->text) - 2);
        if (!number_parse(number, width))
            break;
        *width *= units[i].points;
        if (!(*width >= LEAST_MM * units[0].points - 1e-9 &&
              *width <= MOST_MM * units[0].points + 1e-9))
            return fail_input(error, entry->place, "%s is %s, expected a width from %dmm to %dmm",
                              entry->name, entry->text, LEAST_MM, MOST_MM);
        entry->text = arena_printf(arena, "%s%s", number, units[i].name);
        return true;
    }
    return fail_input(error, entry->place,
                      "%s is '%s', expected a number and a unit (mm, cm, in or pt), such as 84mm",
                      entry->name, entry->text);
}

static bool switches_off(const ExperimentKey *key, const char *text)
{
    return key->default_value && strcmp(key->default_value, "none") == 0 &&
           names_equal(text, "none");
}

/* Reads the entry into `field`, and leaves its text at its plainest. */
static bool read_value(Arena *arena, const ExperimentKey *key, Definition *entry, void *field,
                       Error *error)
{
    if (key->kind == VALUE_TEXT)
        return true;
    if (key->kind == VALUE_WORDS)
        return read_words(arena, key, entry, field, error);
    if (key->kind == VALUE_WIDTH)
        return read_width(arena, entry, field, error);
    if (key->kind == VALUE_LABEL)
        return read_label(entry, field, error);
    if (switches_off(key, entry->text)) {
        entry->text = key->default_value;
        return true;
    }
    if (key->kind == VALUE_PATH)
        return read_path(arena, entry, field, error);
    if (key->kind == VALUE_FAILURES)
        return read_failures(arena, key, entry, field, error);
    bool ok = false;
    if (key->kind == VALUE_WORD) {
        ok = word_parse(key->words, key->name, entry->text, entry->place, field, error);
        entry->text = key->words[*(size_t *)field];
    } else if (key->kind == VALUE_SWITCH) {
        ok = switch_parse(entry, field, error);
        entry->text = *(bool *)field ? "yes" : "no";
    } else {
        ok = key->kind == VALUE_REAL    ? read_real(key, entry, field, error)
             : key->kind == VALUE_COUNT ? read_count(key, entry, field, error)
                                        : read_formula(arena, key, entry, field, error);
        entry->text = canonical_value(arena, entry->text);
    }
    return ok;
}

#define STOP_PREFIX "stop."

const char *stop_key_of(const char *key)
{
    const size_t prefix = strlen(STOP_PREFIX);
    return strncasecmp(key, STOP_PREFIX, prefix) == 0 ? key + prefix : NULL;
}

bool options_read_stop_key(Arena *arena, Definition *entry, Options *options, Error *error)
{
    static const char *const stop_keys[] = {
        "tolerance",       "relative_tolerance", "norm", "max_iterations",
        "max_evaluations", "himmelblau",         "stop", NULL};
    size_t position = 0;
    if (!word_parse(stop_keys, "the key after " STOP_PREFIX, stop_key_of(entry->name), entry->place,
                    &position, error))
        return false;
    const ExperimentKey *key = experiment_key_find(stop_keys[position]);
    void *field = (char *)options + key->offset;
    if (switches_off(key, entry->text) && key->kind == VALUE_REAL)
        *(double *)field = 0;
    else if (switches_off(key, entry->text))
        *(const Formula **)field = NULL;
    entry->name = arena_printf(arena, STOP_PREFIX "%s", key->name);
    return read_value(arena, key, entry, field, error);
}

Definitions stop_rules_of_item(Arena *arena, const char *item)
{
    Definitions rules = {0};
    Call call;
    Error ignored;
    if (call_parse(arena, &(Item){.text = item}, "n", &call, &ignored))
        FOR_EACH (const Axis, axis, &call.arguments)
            if (stop_key_of(axis->key))
                list_push(arena, &rules,
                          (Definition){.name = stop_key_of(axis->key),
                                       .text = axis->values.items[0].text});
    return rules;
}

static bool check_known(const Definition *entry, Error *error)
{
    if (experiment_key_find(entry->name))
        return true;
    Suggestion suggestion = {.wanted = entry->name};
    for (const ExperimentKey *key = experiment_keys; key->name; key++)
        suggestion_offer(&suggestion, key->name);
    error_set(error, ERROR_INPUT, entry->place, "[experiment] has no key '%s'", entry->name);
    if (!error_suggest(error, &suggestion))
        for (const ExperimentKey *key = experiment_keys; key->name; key++)
            error_append(error, ", %s%s", key == experiment_keys ? "expected one of " : "",
                         key->name);
    return false;
}

bool options_read(Ini *ini, Options *options, Error *error)
{
    Section *section = ini_section(ini, SECTION_EXPERIMENT, "", NOWHERE);
    FOR_EACH (const Definition, entry, &section->entries)
        if (!check_known(entry, error))
            return false;

    *options = (Options){0};
    Definitions complete = {0};
    for (const ExperimentKey *key = experiment_keys; key->name; key++) {
        const Definition *given = entry_find(&section->entries, key->name);
        Definition entry = {key->name, given ? given->text : key->default_value,
                            given ? given->place : section->place};
        if (!entry.text)
            continue;
        if (!read_value(ini->arena, key, &entry, (char *)options + key->offset, error))
            return false;
        list_push(ini->arena, &complete, entry);
    }
    section->entries = complete;
    return true;
}
