#include "import/name_sizes.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/base/bounds.h"
#include "core/base/names.h"

static const char SEPARATORS[] = "/_-:,@ ";

typedef struct {
    char key[MAX_LABEL_BYTES + 1]; /* all but the number */
    size_t stem;                   /* the length before the separator; 0 if there is no number */
    size_t number;
    char separator;
    bool marked;
} SplitName;

static SplitName split_name(const char *name)
{
    static const char *const marks[] = {"n=", "n = ", "dim=", "dim", "n"};
    SplitName split = {0};
    size_t end = strlen(name);
    if (end == 0 || end > MAX_LABEL_BYTES)
        return split;
    split.marked = lower_case(name[end - 1]) == 'd'; /* Sphere_10D */
    end -= split.marked;
    size_t first = end;
    while (first > 0 && is_digit(name[first - 1]))
        first--;
    split.number = strtoull(name + first, NULL, 10);
    if (first == end || name[first] == '0' || split.number > MAX_VARIABLES)
        return split;
    memcpy(split.key, name, first);
    for (size_t i = 0; i < COUNT_OF(marks) && !split.marked; i++) {
        const size_t length = strlen(marks[i]);
        split.marked = first > length &&
                       strncasecmp(name + first - length, marks[i], length) == 0 &&
                       strchr(SEPARATORS, name[first - length - 1]);
        first -= split.marked ? length : 0;
    }
    for (; first > 0 && strchr(SEPARATORS, name[first - 1]); first--)
        if (!split.separator || name[first - 1] != ' ')
            split.separator = name[first - 1];
    split.stem = split.separator ? first : 0;
    return split;
}

void name_sizes_offer(Arena *arena, NameSizes *sizes, const char *name)
{
    enum { ROUND = 100 };
    const SplitName split = split_name(name);
    const size_t number = split.number;
    if (split.stem == 0)
        return;
    const size_t place = index_intern(arena, &sizes->index, split.key, sizes->families.count);
    if (place == sizes->families.count)
        list_push(arena, &sizes->families,
                  (NameFamily){split.separator, number, number, number, .marked = split.marked});
    NameFamily *family = &sizes->families.items[place];
    family->least = number < family->least ? number : family->least;
    family->most = number > family->most ? number : family->most;
    family->consecutive |= number == family->last + 1 || number + 1 == family->last;
    family->has_round |= number >= ROUND && (number % 10 == 0 || (number & (number - 1)) == 0);
    family->last = number;
}

static bool is_numbered(const NameFamily *family)
{
    return !family->marked &&
           (family->least == 1 || (family->consecutive && family->separator != '/'));
}

static bool is_sized(const NameFamily *family)
{
    const bool several = family->most > family->least;
    if (is_numbered(family))
        return false;
    if (family->separator == '/')
        return several || family->has_round;
    return several && (family->marked || family->has_round);
}

/* A problem of one size is written as the others are. A space is too common to show that. */
static void settle(NameSizes *sizes)
{
    FOR_EACH (const NameFamily, family, &sizes->families)
        sizes->sizes_follow[(int)family->separator] |= family->separator != ' ' && is_sized(family);
    FOR_EACH (const NameFamily, family, &sizes->families)
        sizes->sizes_follow[(int)family->separator] &= !is_numbered(family);
    sizes->settled = true;
}

NameReading name_sizes_take(Arena *arena, NameSizes *sizes, Instance *instance)
{
    enum { LEAST_DOUBTED = 10 };
    size_t place = 0;
    if (sizes->denied || sizes->families.count == 0)
        return NAME_WHOLE;
    const SplitName split = split_name(instance->problem);
    if (split.stem == 0 || (instance->n > 0 && instance->n != split.number) ||
        !index_find(&sizes->index, split.key, &place))
        return NAME_WHOLE;
    if (!sizes->settled)
        settle(sizes);
    const NameFamily *family = &sizes->families.items[place];
    if (!sizes->stated && !is_sized(family) && !sizes->sizes_follow[(int)split.separator])
        return !is_numbered(family) && family->most > family->least && family->most >= LEAST_DOUBTED
                   ? NAME_IN_DOUBT
                   : NAME_WHOLE;
    instance->problem = arena_copy_bytes(arena, instance->problem, split.stem);
    instance->n = split.number;
    return NAME_SIZED;
}
