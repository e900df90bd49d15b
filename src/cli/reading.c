#include "cli/reading.h"

#include <string.h>

#include "core/base/names.h"
#include "import/impossible.h"
#include "import/meanings.h"
#include "system/warning.h"

/* The length up to the first `mark` outside brackets, which labels such as HS2(a=1, b=2) have. */
static size_t length_before(const char *text, char mark)
{
    size_t length = 0;
    for (size_t depth = 0; text[length] && (text[length] != mark || depth > 0); length++) {
        depth += text[length] == '(';
        depth -= text[length] == ')' && depth > 0;
    }
    return length;
}

static StringList option_items(const Arguments *arguments, const char *name, bool keep_blanks)
{
    const StringList values = option_values(arguments, name);
    StringList items = {0};
    FOR_EACH (const char *const, value, &values) {
        for (const char *rest = *value; rest;) {
            const size_t length = length_before(rest, ',');
            const char *item = trimmed_copy(arguments->arena, rest, length);
            if (item[0] || keep_blanks)
                list_push(arguments->arena, &items, item);
            rest = rest[length] ? rest + length + 1 : NULL;
        }
    }
    return items;
}

/* `choice` gets the place of the option's word among `words`, plus 1; or 0 if it was not given. */
static bool option_choice(const Arguments *arguments, const char *name, const char *const *words,
                          size_t *choice, Error *error)
{
    const char *value = option_value(arguments, name);
    *choice = 0;
    if (value && !word_parse(words, arena_printf(arguments->arena, "--%s", name), value, NOWHERE,
                             choice, error))
        return false;
    *choice += value != NULL;
    return true;
}

static bool read_meanings(const Arguments *arguments, ReadOptions *options, Error *error)
{
    enum { MOST_HEADER_ROWS = 1000 };
    size_t blank = 0, repeats = 0, decimal = 0;
    if (!option_choice(arguments, "blank", (const char *const[]){"missing", "failed", NULL}, &blank,
                       error) ||
        !option_choice(arguments, "repeats", (const char *const[]){"first", "last", NULL}, &repeats,
                       error) ||
        !option_choice(arguments, "decimal", (const char *const[]){"point", "comma", NULL},
                       &decimal, error) ||
        !option_count(arguments, "header-rows", 0, MOST_HEADER_ROWS, &options->header_rows, error))
        return false;
    options->blank_is_missing = blank == 1;
    options->blank_fails = blank == 2;
    options->repeats = (const Repeats[]){REPEATS_REFUSED, REPEATS_FIRST, REPEATS_LAST}[repeats];
    options->decimal_mark = (const char[]){'\0', '.', ','}[decimal];
    options->solved_if = option_value(arguments, "solved-if");
    options->transpose = option_value(arguments, "transpose") != NULL;
    options->titles = option_value(arguments, "titles") != NULL;
    options->counts_header_rows = option_value(arguments, "header-rows") != NULL;
    return !options->counts_header_rows || options->columns.count > 0 ||
           fail_input(error, NOWHERE,
                      "--header-rows passes over the header, expected --columns too");
}

const char *reading_sentence(const Arguments *arguments)
{
    const Option *const of_reading = (const Option[]){OPTIONS_READING, {0}};
    Text typed = {0};
    FOR_EACH (const Definition, given, &arguments->options) {
        for (const Option *known = of_reading; known->name; known++) {
            if (strcmp(given->name, known->name) != 0)
                continue;
            const char *quote = strpbrk(given->text, " <>()*;|&$!?") ? "'" : "";
            text_printf(&typed, " --%s", given->name);
            if (known->value)
                text_printf(&typed, " %s%s%s", quote, given->text, quote);
        }
    }
    char *options = text_finish(&typed, arguments->arena);
    for (char *c = options; *c; c++)
        *c = (char)((unsigned char)*c < ' ' ? ' ' : *c);
    return options[0]
               ? arena_printf(arguments->arena, "the runs were read with the options%s", options)
               : NULL;
}

bool reading_options(const Arguments *arguments, ReadOptions *options, Error *error)
{
    Arena *arena = arguments->arena;
    *options = (ReadOptions){.columns = option_items(arguments, "columns", true),
                             .solved = option_items(arguments, "solved", false),
                             .failed = option_items(arguments, "failed", false),
                             .tables = option_items(arguments, "tables", false)};
    FOR_EACH (const char *const, solved, &options->solved)
        FOR_EACH (const char *const, failed, &options->failed)
            if (names_equal(*solved, *failed))
                return fail_input(error, NOWHERE,
                                  "'%s' is in --solved and in --failed, expected it in one",
                                  *solved);
    const StringList pairs = option_items(arguments, "rename", false);
    FOR_EACH (const char *const, pair, &pairs) {
        const char *mark = *pair + length_before(*pair, '=');
        const Rename rename = {.from = trimmed_copy(arena, *pair, (size_t)(mark - *pair)),
                               .to = *mark ? trimmed_copy(arena, mark + 1, strlen(mark + 1)) : ""};
        if (!rename.from[0] || !rename.to[0])
            return fail_input(error, NOWHERE, "--rename has '%s', expected OLD=NEW", *pair);
        list_push(arena, &options->renames, rename);
    }
    return read_meanings(arguments, options, error);
}

bool reading_check_renames(const ReadOptions *options, Error *error)
{
    FOR_EACH (const Rename, rename, &options->renames)
        if (!rename->used)
            return fail_input(error, NOWHERE,
                              "--rename found no '%s', expected a method, a problem or a heading "
                              "that the sources have, named once",
                              rename->from);
    return true;
}

bool reading_table(const Arguments *arguments, const char *path, RunTable *table, Error *error)
{
    ReadOptions options;
    return reading_options(arguments, &options, error) &&
           table_read_with(table, path, &options, error) && reading_check_renames(&options, error);
}

bool reading_printed(const Arguments *arguments, const char *path, PrintedTable *printed,
                     Error *error)
{
    *printed = (PrintedTable){.path = path, .table = {.arena = arguments->arena}};
    return reading_table(arguments, path, &printed->table, error) &&
           printed_ratios_read(&printed->table, path, &printed->ratios, error);
}

void reading_match_printed(const Arguments *arguments, PrintedTable *table, const RunTable *ours,
                           StringList *notes)
{
    Arena *arena = arguments->arena;
    RunTable own = table->table, *printed = &table->table;
    PrintedRatios *ratios = &table->ratios;
    *printed = table_match_names(&own, ours, notes);
    size_t place = 0;
    if (ratios->baseline && table_has_method(&own, ratios->baseline, &place))
        ratios->baseline = printed->methods.items[place];
    for (size_t i = 0; i < own.runs.count; i++) { /* the minima of names that were not known */
        const uint32_t instance = printed->runs.items[i].instance;
        own.instances.items[own.runs.items[i].instance].minimum =
            printed->instances.items[instance].minimum;
    }
    const char *options = reading_sentence(arguments);
    if (options)
        list_push(arena, notes, arena_printf(arena, "In the printed table, %s.", options));
    const StringList cells =
        doubtful_runs(arena, &own, 0, option_value(arguments, "solved-if") != NULL);
    FOR_EACH (const char *const, sentence, &cells) {
        warning("%s: %s", table->path, *sentence);
        list_push(arena, notes, arena_printf(arena, "In the printed table, %s.", *sentence));
    }
}
