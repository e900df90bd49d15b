#include "import/perprof_read.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/number.h"
#include "import/pending_run.h"
#include "store/perprof.h"
#include "system/paths.h"

enum { MAX_WORDS = 32 };

static const char RULE[] = "---", OLD_NAME[] = "#Name", SPACES[] = " \t";

typedef struct {
    Import *import;
    const char *method;
    Index successes; /* the exit flags that the header names */
    bool in_successes;
    bool free_format; /* whether any other flag is a failure */
    double least_time, most_time;
    size_t positions[COLUMN_COUNT]; /* from 1; 0 for a column that is not there */
} Perprof;

static const struct {
    const char *key;
    ColumnId column;
} column_keys[] = {
    {"col_name", COLUMN_PROBLEM}, {"col_exit", COLUMN_STATUS}, {"col_time", COLUMN_CPU},
    {"col_fval", COLUMN_F},       {"col_dual", COLUMN_GNORM},
};

static bool begins_with_word(const char *line, const char *word)
{
    const size_t length = strlen(word);
    return strncmp(line, word, length) == 0 && (!line[length] || is_space(line[length]));
}

/* The next line that is neither empty nor a comment. */
static const char *skip_comments(const char *text)
{
    text += strspn(text, " \t\n");
    while (text[0] == '#' && !begins_with_word(text, OLD_NAME)) {
        text = strchrnul(text, '\n');
        text += strspn(text, " \t\n");
    }
    return text;
}

bool perprof_has_header(const char *text)
{
    const char *first = skip_comments(text);
    /* After a # line the rule may be Markdown's. */
    const bool commented = first != text + strspn(text, " \t\n");
    return begins_with_word(first, OLD_NAME) ||
           (begins_with_word(first, RULE) &&
            (!commented || strstr(first, "algname:") || strstr(first, "success:")));
}

static const char *next_word(const char *text)
{
    text += strcspn(text, " \t\n");
    return text + strspn(text, SPACES);
}

static bool has_usual_flag(const char *row)
{
    const char *flag = next_word(row);
    return begins_with_word(flag, "c") || begins_with_word(flag, "d") ||
           begins_with_word(flag, "converged") || begins_with_word(flag, "diverged");
}

bool perprof_has_rows(const char *text)
{
    return has_usual_flag(skip_comments(text));
}

/* A name, a word of status, and a cost or nothing. */
static bool is_row(const char *row)
{
    Arena arena = {0};
    const char *flag = next_word(row), *cost = next_word(flag);
    flag = arena_copy_bytes(&arena, flag, strcspn(flag, " \t\n"));
    cost = arena_copy_bytes(&arena, cost, strcspn(cost, " \t\n"));
    Status status = STATUS_FAILED;
    double number = 0;
    const bool fits = is_letter(flag[0]) && status_from_word(flag, &status) &&
                      (!cost[0] || number_parse(cost, &number) || word_marks_failure(cost));
    arena_free(&arena);
    return fits;
}

bool perprof_has_only_rows(const char *text)
{
    bool usual = false;
    for (text = skip_comments(text); *text; text = skip_comments(strchrnul(text, '\n'))) {
        if (!is_row(text))
            return false;
        usual |= has_usual_flag(text);
    }
    return usual;
}

/* A YAML scalar without its quotes, or without its comment. */
static char *yaml_string(Arena *arena, const char *value)
{
    const char quote = value[0];
    if (quote != '\'' && quote != '"') {
        const char *comment = strstr(value, " #");
        return trimmed_copy(arena, value, comment ? (size_t)(comment - value) : strlen(value));
    }
    Text string = {0};
    for (const char *c = value + 1; *c; c++) {
        const bool escaped = quote == '"' ? c[0] == '\\' && (c[1] == '"' || c[1] == '\\')
                                          : c[0] == '\'' && c[1] == '\'';
        if (!escaped && *c == quote)
            break;
        c += escaped;
        text_add_char(&string, *c);
    }
    const char *whole = text_finish(&string, arena);
    return trimmed_copy(arena, whole, strlen(whole));
}

static void add_successes(Perprof *perprof, char *list)
{
    list[strcspn(list, "#")] = '\0';
    while (list) {
        const char *flag = strsep(&list, " \t,[]'\"");
        if (flag[0])
            index_intern(perprof->import->arena, &perprof->successes, flag, 0);
    }
}

static bool read_setting(Perprof *perprof, const char *key, const char *value)
{
    Import *import = perprof->import;
    for (size_t i = 0; i < COUNT_OF(column_keys); i++) {
        size_t *position = &perprof->positions[column_keys[i].column];
        if (strcmp(key, column_keys[i].key) == 0)
            return (count_parse(value, position) && *position >= 1 && *position <= MAX_WORDS) ||
                   fail_import(import, "%s is '%s', expected a column from 1 to %d", key,
                               excerpt_of(value).text, MAX_WORDS);
    }
    if (strcmp(key, "mintime") == 0 || strcmp(key, "maxtime") == 0)
        return number_parse(value, key[1] == 'i' ? &perprof->least_time : &perprof->most_time) ||
               fail_import(import, "%s is '%s', expected a number", key, excerpt_of(value).text);
    if (strcmp(key, "algname") == 0 || strcmp(key, "name") == 0)
        perprof->method = value;
    else if (strcmp(key, "free_format") == 0)
        perprof->free_format = names_equal(value, "true") || names_equal(value, "yes");
    else if (strcmp(key, "subset") == 0)
        import_notice(import, NOTICE_SUBSET);
    return true;
}

/* The comment in which our own files say what their cost is. */
static void read_columns(Perprof *perprof, char *names)
{
    perprof->import->labels = LABELS_WITH_SIZES;
    memset(perprof->positions, 0, sizeof perprof->positions);
    char *rest = NULL;
    size_t position = 1;
    for (char *name = strtok_r(names, SPACES, &rest); name && position <= MAX_WORDS;
         name = strtok_r(NULL, SPACES, &rest), position++) {
        const Field field = field_from_name(name);
        if (field.match)
            perprof->positions[field.column] = position;
    }
}

static bool read_header_line(Perprof *perprof, char *line)
{
    if (strncmp(line, PERPROF_COLUMNS, strlen(PERPROF_COLUMNS)) == 0)
        read_columns(perprof, line + strlen(PERPROF_COLUMNS));
    if (line[0] == '#')
        return true;
    if (begins_with_word(line, "-")) {
        if (perprof->in_successes)
            add_successes(perprof, line + 1);
        return true;
    }
    char *value = strchr(line, ':');
    if (!value)
        return fail_import(perprof->import, "'%s' is in the header, expected key: value or %s",
                           excerpt_of(line).text, RULE);
    Arena *arena = perprof->import->arena;
    const char *key = trimmed_copy(arena, line, (size_t)(value - line));
    value += 1 + strspn(value + 1, SPACES);
    perprof->in_successes = strcmp(key, "success") == 0;
    if (!perprof->in_successes)
        return read_setting(perprof, key, yaml_string(arena, value));
    add_successes(perprof, value);
    return true;
}

/* Undoes the %20 of our own files, in place. */
static void decode_name(char *name)
{
    char *out = name;
    for (const char *in = name; *in; out++) {
        const bool escape = in[0] == '%' && in[1] == '2' && in[2] && strchr("035D", in[2]);
        *out = (char)(escape ? strtol((char[]){in[1], in[2], '\0'}, NULL, 16) : *in);
        in += escape ? 3 : 1;
    }
    *out = '\0';
}

static bool read_flag(Perprof *perprof, const char *flag, PendingRun *pending)
{
    Status *status = &pending->record.run.status;
    size_t ignored = 0;
    pending->has_status = true;
    if (import_stated_status(perprof->import, flag, status) ||
        index_find(&perprof->successes, flag, &ignored))
        return true;
    const bool known = !strpbrk(flag, "0123456789") && status_from_word(flag, status);
    if (known && (*status != STATUS_SOLVED || perprof->successes.count == 0))
        return true;
    *status = STATUS_FAILED;
    return perprof->free_format ||
           fail_import(perprof->import,
                       "the exit flag is '%s', expected %s or d; --solved and --failed name others",
                       excerpt_of(flag).text,
                       perprof->successes.count ? "one of the header's successes" : "c");
}

/* The header, which comes before the first row, says which columns there are. */
static bool compile_condition(const Perprof *perprof)
{
    Import *import = perprof->import;
    unsigned columns = 1U << COLUMN_N;
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        columns |= perprof->positions[column] ? 1U << column : 0;
    return import->solved_if.formula ||
           solved_if_compile(import->arena, import->options->solved_if, columns, &(CellRow){0},
                             import->place, &import->solved_if, import->error);
}

static bool read_row(Perprof *perprof, char *line)
{
    if (line[0] == '#')
        return true;
    char *words[MAX_WORDS + 1] = {0}, *rest = NULL;
    for (size_t i = 1; i <= MAX_WORDS; i++)
        words[i] = strtok_r(i == 1 ? line : NULL, SPACES, &rest);
    char *name = words[perprof->positions[COLUMN_PROBLEM]];
    const char *flag = words[perprof->positions[COLUMN_STATUS]];
    if (!name || !flag)
        return fail_import(perprof->import, "the row is too short, expected name c|d cost");
    if (perprof->import->labels == LABELS_WITH_SIZES)
        decode_name(name);

    PendingRun pending = pending_run_blank();
    Run *run = &pending.record.run;
    pending.record.instance.problem = name;
    pending.record.method = perprof->method;
    if (!read_flag(perprof, flag, &pending))
        return false;
    /* The cost of a failure is only there to fill its column. */
    for (ColumnId column = COLUMN_NI; run->status == STATUS_SOLVED && column <= COLUMN_GNORM;
         column++) {
        const char *word = words[perprof->positions[column]];
        if (word && !import_cell(perprof->import, &pending, field_of(column), word))
            return false;
    }
    if (run->cpu < perprof->least_time)
        run->cpu = perprof->least_time;
    if (run->cpu >= perprof->most_time)
        run->status = STATUS_TIME_LIMIT;
    return compile_condition(perprof) && import_run(perprof->import, &pending);
}

bool perprof_read(Import *import, char *text)
{
    Perprof perprof = {.import = import,
                       .method = path_stem(import->arena, import->place.file),
                       .successes.exact_case = true,
                       .most_time = INFINITY,
                       .positions = {[COLUMN_PROBLEM] = 1, [COLUMN_STATUS] = 2, [COLUMN_CPU] = 3}};
    import->numerals = (Numerals){.delimiter = ','}; /* Python's numbers have a point */
    import->has_status_column = true;
    const bool is_ours = strstr(text, PERPROF_COLUMNS) != NULL;
    for (const char *row = skip_comments(text); *row && !is_ours;
         row = skip_comments(strchrnul(row, '\n')))
        name_sizes_offer(import->arena, &import->sizes,
                         arena_copy_bytes(import->arena, row, strcspn(row, " \t\n")));
    Place opened = NOWHERE;
    while (text) {
        char *line = strsep(&text, "\n");
        line += strspn(line, SPACES);
        import->place.line += import->place.line < INT_MAX;
        if (begins_with_word(line, RULE))
            opened = opened.file ? NOWHERE : import->place;
        else if (begins_with_word(line, OLD_NAME))
            perprof.method = trimmed_copy(import->arena, line + strlen(OLD_NAME),
                                          strlen(line) - strlen(OLD_NAME));
        else if (line[0] && !(opened.file ? read_header_line : read_row)(&perprof, line))
            return false;
    }
    return !opened.file || fail_input(import->error, opened,
                                      "the header is never closed, expected a second %s", RULE);
}
