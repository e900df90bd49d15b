/* The labels of instances. */
#include <stdlib.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/text.h"
#include "store/table.h"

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
