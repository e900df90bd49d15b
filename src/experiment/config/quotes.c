#include "experiment/config/quotes.h"

#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"

static bool may_open(const char *text, size_t at)
{
    if (text[at] != '"' && text[at] != '\'')
        return false;
    while (at > 0 && text[at - 1] != '\n' && is_space(text[at - 1]))
        at--;
    return at == 0 || strchr(",(=\n", text[at - 1]);
}

size_t quoted_length(const char *text, size_t at)
{
    if (!may_open(text, at))
        return 0;
    const char quote = text[at];
    for (size_t i = at + 1; text[i] && text[i] != '\n'; i++) {
        if (text[i] != quote)
            continue;
        const char *after = text + i + 1;
        if (*after == quote)
            i++;
        else if (strchr(",()];#\n", after[strspn(after, " \t")])) /* or the text's end */
            return i + 1 - at;
        else if (!is_letter(*after) || !is_letter(text[i - 1])) /* 'Liu's' goes on */
            return 0;
    }
    return 0;
}

const char *unquoted(Arena *arena, const char *text)
{
    const size_t length = quoted_length(text, 0);
    if (length == 0 || text[length] != '\0')
        return text;
    Text inside = {0};
    for (size_t i = 1; i + 1 < length; i++) {
        text_add_char(&inside, text[i]);
        i += text[i] == text[0] && text[i + 1] == text[0];
    }
    return text_finish(&inside, arena);
}

const char *quoted_if_needed(Arena *arena, const char *text, const char *special)
{
    if (!strpbrk(text, ";#\"'") && !strpbrk(text, special))
        return text;
    Text quoted = {0};
    text_add_char(&quoted, '"');
    for (const char *c = text; *c; c++)
        text_repeat(&quoted, *c, *c == '"' ? 2 : 1);
    text_add_char(&quoted, '"');
    return text_finish(&quoted, arena);
}
