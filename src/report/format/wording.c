#include "report/format/wording.h"

#include <math.h>
#include <string.h>

#include "core/base/text.h"
#include "store/variant.h"

const char *words_join(Arena *arena, const StringList *names, size_t most)
{
    Text text = {0};
    for (size_t i = 0; i < names->count && i < most; i++)
        text_printf(&text, "%s%s",
                    i == 0                  ? ""
                    : i + 1 == names->count ? " and "
                                            : ", ",
                    names->items[i]);
    if (names->count > most)
        text_printf(&text, " and %zu more", names->count - most);
    return text_finish(&text, arena);
}

const char *words_list(Arena *arena, const StringList *parts, size_t most)
{
    const StringList shown = {.items = parts->items,
                              .count = parts->count < most ? parts->count : most};
    const char *text = strings_join(arena, &shown, "; ");
    return parts->count > most ? arena_printf(arena, "%s; and %zu more", text, parts->count - most)
                               : text;
}

StringList words_distinguish(Arena *arena, const StringList *labels)
{
    Variant *variants = arena_new(arena, Variant, labels->count);
    for (size_t i = 0; i < labels->count; i++)
        variants[i] = variant_parse(arena, labels->items[i]);
    StringList short_labels = {0};
    for (const Variant *own = variants; own < variants + labels->count; own++) {
        Variant telling = {.name = own->name};
        FOR_EACH (const Tag, tag, &own->tags) {
            bool tells = false;
            for (const Variant *other = variants; other < variants + labels->count && !tells;
                 other++) {
                const Tag *theirs = variant_tag(other, tag->key);
                tells = strcmp(other->name, own->name) == 0 &&
                        !(theirs && strcmp(theirs->value, tag->value) == 0);
            }
            if (tells)
                list_push(arena, &telling.tags, *tag);
        }
        list_push(arena, &short_labels, variant_label(arena, &telling, NULL));
    }
    return short_labels;
}

void groups_add(Arena *arena, NameGroups *groups, const char *key, const char *name)
{
    const size_t place = index_intern(arena, &groups->index, key, groups->count);
    if (place == groups->count)
        list_push(arena, groups, (NameGroup){.key = key});
    list_push(arena, &groups->items[place].names, name);
}

const char *words_count(Arena *arena, size_t count, const char *noun)
{
    return arena_printf(arena, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

const char *words_ratio(Arena *arena, double ratio, int decimals)
{
    if (isnan(ratio))
        return "-";
    decimals += decimals == 2 && ratio < 0.095; /* so that two digits show */
    return ratio >= 0.01 && ratio < 1e5 ? arena_printf(arena, "%.*f", decimals, ratio)
                                        : arena_printf(arena, "%.2e", ratio);
}

const char *words_bound(Arena *arena, double bound, int decimals)
{
    double gap = fabs(bound - 1);
    for (int place = 0; place < decimals; place++)
        gap *= 10;
    for (; gap > 0 && gap < 1 && decimals < 12; decimals++)
        gap *= 10; /* NOLINT(cert-flp30-c): the counter is `decimals` */
    return words_ratio(arena, bound, decimals);
}

const char *words_confidence(Arena *arena, double confidence)
{
    return arena_printf(arena, "%.*g%%",
                        confidence < 0.999    ? 4
                        : confidence < 0.9999 ? 5
                                              : 7,
                        100 * confidence);
}
