#include "store/record.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/text.h"

#define CONTEXT(id, name, kind, field) {#name, CELL_##kind, false, offsetof(Record, field)},
#define RESULT(id, name, kind) {#name, CELL_##kind, true, offsetof(Record, run.name)},

const RunColumn run_columns[COLUMN_COUNT] = {RUN_COLUMNS(CONTEXT, RESULT)};

Run run_blank(void)
{
    Record row = {.run.status = STATUS_SOLVED};
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        if (column_is_numeric_result(column))
            *(double *)record_field(&row, column) = NAN;
    return row.run;
}

bool is_metric_name(const char *name)
{
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        if (names_equal(name, run_columns[column].name))
            return false;
    size_t length = 0;
    while (is_name_part(name[length]))
        length++;
    return is_name_start(name[0]) && !name[length] && length <= MAX_METRICS;
}

const Metric *metric_find(const Metrics *metrics, const char *name)
{
    for (size_t i = 0; metrics && i < metrics->count; i++)
        if (names_equal(metrics->items[i].name, name))
            return &metrics->items[i];
    return NULL;
}

void metric_add(Arena *arena, Metrics **metrics, const char *name, double value)
{
    if (!*metrics)
        *metrics = arena_new(arena, Metrics, 1);
    list_push(arena, *metrics, (Metric){arena_copy(arena, name), value});
}

char *instance_label(Arena *arena, const Instance *instance)
{
    const bool with_n = instance->n > 0 && !instance->n_implied;
    const bool with_m = instance->m > 0 && !instance->m_implied;
    const char *name = instance->problem;
    if (!with_n && !with_m)
        return arena_copy(arena, name);

    /* The sizes go before any options of the name: ROSEX(100, scale=10). */
    const char *open = strrchr(name, '(');
    const char *options = open && strchr(open, '=') && name_ends_with(open, ")") ? open + 1 : NULL;
    Text label = {0};
    text_add_bytes(&label, name, options ? (size_t)(open - name) : strlen(name));
    if (with_n && with_m)
        text_printf(&label, "(n=%zu, m=%zu", instance->n, instance->m);
    else
        text_printf(&label, with_n ? "(%zu" : "(m=%zu", with_n ? instance->n : instance->m);
    text_printf(&label, "%s%s", options ? ", " : ")", options ? options : "");
    return text_finish(&label, arena);
}

/* Reads `key` and a size, up to the next item or the closing bracket. 0 if they are not there. */
static size_t take_size(const char **text, const char *key)
{
    if (strncmp(*text, key, strlen(key)) != 0 || !is_digit((*text)[strlen(key)]))
        return 0;
    char *end = NULL;
    const size_t size = strtoull(*text + strlen(key), &end, 10);
    if (size == 0 || size > MAX_VARIABLES || (*end != ',' && *end != ')'))
        return 0;
    *text = *end == ',' ? end + 1 + strspn(end + 1, " ") : end;
    return size;
}

/* From the last brackets of the name. False if they hold no size that can be taken. */
static bool take_sizes(Arena *arena, Instance *instance, bool ours)
{
    const char *name = instance->problem, *open = strrchr(name, '(');
    if (!open || !name_ends_with(open, ")"))
        return false;
    const char *rest = open + 1;
    const bool bare_n = is_digit(*rest);
    const size_t n = take_size(&rest, bare_n ? "" : "n=");
    const size_t m = ours && bare_n ? 0 : take_size(&rest, "m=");
    const bool has_options = is_letter(*rest) && strchr(rest, '=');
    if ((n == 0 && m == 0) || (!has_options && strcmp(rest, ")") != 0) ||
        (n && instance->n && n != instance->n) || (m && instance->m && m != instance->m))
        return false;

    const char *bare = trimmed_copy(arena, name, (size_t)(open - name));
    if (!bare[0])
        return false;
    instance->problem = has_options ? arena_printf(arena, "%s(%s", bare, rest) : bare;
    instance->n = n ? n : instance->n;
    instance->m = m ? m : instance->m;
    return true;
}

void instance_take_sizes(Arena *arena, Instance *instance)
{
    /* Until none is left, or the name would change again when it is next read. A name far over the
     * limit is refused anyway. */
    for (bool more = strlen(instance->problem) <= (size_t)2 * MAX_LABEL_BYTES; more;)
        more = take_sizes(arena, instance, false);
}

void instance_undo_label(Arena *arena, Instance *instance)
{
    take_sizes(arena, instance, true);
    /* With n unknown, runs.csv would not keep the rest of the name apart from sizes. */
    if (instance->n == 0)
        instance_take_sizes(arena, instance);
}
