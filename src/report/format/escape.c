#include "report/format/escape.h"

#include <string.h>

#include "core/base/utf8.h"

enum { ZERO_WIDTH_SPACE = 0x200B, REPLACEMENT = 0xFFFD };

unsigned next_shown(const char **string)
{
    uint32_t code = 0;
    const size_t length = utf8_decode(*string, &code);
    *string += length ? length : 1;
    if (length == 0 || code == 0xFFFE || code == 0xFFFF)
        return REPLACEMENT;
    return utf8_is_control(code) ? ' ' : code;
}

static bool is_one_of(unsigned code, const char *characters)
{
    return code < 0x80 && strchr(characters, (int)code);
}

void escape_plain(Text *text, const char *string)
{
    while (*string)
        utf8_add(text, next_shown(&string));
}

void escape_markdown(Text *text, const char *string)
{
    while (*string) {
        const unsigned code = next_shown(&string);
        if (code == '<' || code == '>' || code == '&') {
            text_add(text, code == '<' ? "&lt;" : code == '>' ? "&gt;" : "&amp;");
            continue;
        }
        if (is_one_of(code, "\\`*_[]|~$#"))
            text_add_char(text, '\\');
        utf8_add(text, code);
    }
}

void escape_html(Text *text, const char *string)
{
    static const char *const entities[] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['\''] = "&#39;", ['<'] = "&lt;", ['>'] = "&gt;"};
    while (*string) {
        const unsigned code = next_shown(&string);
        if (code < COUNT_OF(entities) && entities[code])
            text_add(text, entities[code]);
        else
            utf8_add(text, code);
    }
}

/* gnuplot expands backticks and macros, and finds comments and blocks, before it reads an octal
 * escape. Its SVG terminal lets some of XML's markup through, and \U+ names a character even
 * without `enhanced`, so an unseen character splits them. */
void quote_gnuplot(Text *text, const char *string)
{
    static const char *const markup[] = {"&#", "&amp;", "&lt;", "&gt;", "]>", "\\U+"};
    text_add_char(text, '"');
    for (bool escaped = false; *string;) {
        const char *from = string;
        const unsigned code = next_shown(&string);
        /* gnuplot would take a digit for part of the escape before it. */
        escaped = is_one_of(code, escaped ? "\"'\\`@#{}01234567" : "\"'\\`@#{}");
        if (escaped)
            text_printf(text, "\\%03o", code);
        else
            utf8_add(text, code);
        for (size_t i = 0; i < COUNT_OF(markup); i++)
            if (strncmp(from, markup[i], strlen(markup[i])) == 0)
                utf8_add(text, ZERO_WIDTH_SPACE);
    }
    text_add_char(text, '"');
}

static size_t character_width(unsigned code)
{
    static const struct {
        unsigned first, last;
        size_t width;
    } ranges[] = {
        {0x0300, 0x036F, 0}, {0x1100, 0x115F, 2},   {0x200B, 0x200F, 0},   {0x20D0, 0x20FF, 0},
        {0x2E80, 0xA4CF, 2}, {0xAC00, 0xD7A3, 2},   {0xF900, 0xFAFF, 2},   {0xFE00, 0xFE0F, 0},
        {0xFF00, 0xFF60, 2}, {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2},
    };
    for (size_t i = 0; i < COUNT_OF(ranges) && code >= ranges[i].first; i++)
        if (code <= ranges[i].last)
            return ranges[i].width;
    return 1;
}

size_t display_width(const char *string)
{
    size_t width = 0;
    while (*string)
        width += character_width(next_shown(&string));
    return width;
}

void wrap_plain(Text *text, const char *lead, const char *paragraph, size_t width)
{
    const size_t indent = display_width(lead);
    Text word = {0};
    text_add(text, lead);
    for (size_t column = indent; *paragraph; paragraph += strspn(paragraph, " ")) {
        const size_t length = strcspn(paragraph, " ");
        text_truncate(&word, 0);
        text_add_bytes(&word, paragraph, length);
        paragraph += length;

        const size_t needed = display_width(text_string(&word));
        if (column > indent && column + 1 + needed > width) {
            text_add_char(text, '\n');
            text_repeat(text, ' ', indent);
            column = indent;
        }
        text_add(text, column > indent ? " " : "");
        escape_plain(text, text_string(&word));
        column += (column > indent) + needed;
    }
    text_add_char(text, '\n');
    text_free(&word);
}

void template_copy(const char **rest, const char *slot, Text *text)
{
    const char *found = strstr(*rest, slot);
    text_add_bytes(text, *rest, (size_t)(found - *rest));
    *rest = found + strlen(slot);
}
