#include "store/variant.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"

const Tag *variant_tag(const Variant *variant, const char *key)
{
    FOR_EACH (const Tag, tag, &variant->tags)
        if (names_equal(tag->key, key))
            return tag;
    return NULL;
}

const char *variant_label(Arena *arena, const Variant *variant, const Tag *without)
{
    Text text = {0};
    text_add(&text, variant->name);
    size_t written = 0;
    FOR_EACH (const Tag, tag, &variant->tags)
        if (tag != without)
            text_printf(&text, "%s%s=%s", written++ ? ", " : "(", tag->key, tag->value);
    text_add(&text, written ? ")" : "");
    return text_finish(&text, arena);
}

/* What follows a leading `key=`, or NULL. */
static const char *after_key(const char *text)
{
    const char *key = text + strspn(text, " "), *end = key;
    while (is_letter(*end) || is_digit(*end) || *end == '_' || *end == '.')
        end++;
    end += strspn(end, " ");
    return end > key && end[0] == '=' && end[1] != '=' ? end + 1 : NULL;
}

/* A value may hold brackets, and commas that no key follows: restart=n, powell. */
static const char *end_of_value(const char *text)
{
    for (size_t depth = 0; *text; text++) {
        if (depth == 0 && (*text == ')' || (*text == ',' && after_key(text + 1))))
            break;
        depth += *text == '(';
        depth -= *text == ')';
    }
    return text;
}

Variant variant_parse(Arena *arena, const char *label)
{
    const Variant bare = {.name = bare_name(arena, label)};
    const char *next = label + strcspn(label, "(");
    while (*next && !after_key(next + 1))
        next += 1 + strcspn(next + 1, "(");
    if (!*next)
        return bare;
    Variant variant = {.name = trimmed_copy(arena, label, (size_t)(next - label))};
    while (*next) {
        const char *key = next + 1, *value = after_key(key);
        if (!value)
            return bare;
        next = end_of_value(value);
        list_push(arena, &variant.tags,
                  (Tag){trimmed_copy(arena, key, (size_t)(value - 1 - key)),
                        trimmed_copy(arena, value, (size_t)(next - value))});
        if (*next == '\0' || (*next == ')' && next[1] != '\0' && next[1] != '('))
            return bare;
        next += *next == ')';
    }
    return variant;
}
