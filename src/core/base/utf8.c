#include "core/base/utf8.h"

#include <utf8proc.h>

enum { FULL_WIDTH_FIRST = 0xFF01, FULL_WIDTH_END = 0xFF5F };

size_t utf8_decode(const char *text, uint32_t *code)
{
    utf8proc_int32_t value = 0;
    const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &value);
    *code = length > 0 ? (uint32_t)value : (unsigned char)text[0];
    return length > 0 ? (size_t)length : 0;
}

void utf8_add(Text *text, uint32_t code)
{
    utf8proc_uint8_t bytes[4];
    const utf8proc_ssize_t length = utf8proc_encode_char((utf8proc_int32_t)code, bytes);
    text_add_bytes(text, (const char *)bytes, (size_t)length);
}

bool utf8_is_control(uint32_t code)
{
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);
    return category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_ZL ||
           category == UTF8PROC_CATEGORY_ZP;
}

const char *utf8_plain_form(uint32_t code)
{
    static const struct {
        uint32_t first, last;
        const char *plain;
    } forms[] = {
        {0x00A0, 0x00A0, " "},  {0x00AD, 0x00AD, ""},   {0x00B7, 0x00B7, "*"},
        {0x00D7, 0x00D7, "*"},  {0x02C6, 0x02C6, "^"},  {0x2000, 0x200A, " "},
        {0x200B, 0x200F, ""},   {0x2010, 0x2015, "-"},  {0x2018, 0x201B, "'"},
        {0x201C, 0x201F, "\""}, {0x202F, 0x202F, " "},  {0x205F, 0x205F, " "},
        {0x2060, 0x2060, ""},   {0x2212, 0x2212, "-"},  {0x2215, 0x2215, "/"},
        {0x2217, 0x2217, "*"},  {0x2264, 0x2264, "<="}, {0x2265, 0x2265, ">="},
        {0x22C5, 0x22C5, "*"},  {0x3000, 0x3000, " "},  {0xFB00, 0xFB00, "ff"},
        {0xFB01, 0xFB01, "fi"}, {0xFB02, 0xFB02, "fl"}, {0xFEFF, 0xFEFF, ""},
    };
    /* East Asian keyboards type a full-width twin of each visible ASCII character. */
    static const char narrow[FULL_WIDTH_END - FULL_WIDTH_FIRST][2] = {
        "!", "\"", "#", "$", "%", "&", "'", "(", ")", "*", "+", ",",  "-", ".", "/", "0",
        "1", "2",  "3", "4", "5", "6", "7", "8", "9", ":", ";", "<",  "=", ">", "?", "@",
        "A", "B",  "C", "D", "E", "F", "G", "H", "I", "J", "K", "L",  "M", "N", "O", "P",
        "Q", "R",  "S", "T", "U", "V", "W", "X", "Y", "Z", "[", "\\", "]", "^", "_", "`",
        "a", "b",  "c", "d", "e", "f", "g", "h", "i", "j", "k", "l",  "m", "n", "o", "p",
        "q", "r",  "s", "t", "u", "v", "w", "x", "y", "z", "{", "|",  "}", "~",
    };
    if (code >= FULL_WIDTH_FIRST && code < FULL_WIDTH_END)
        return narrow[code - FULL_WIDTH_FIRST];
    for (size_t i = 0; i < COUNT_OF(forms) && code >= forms[i].first; i++)
        if (code <= forms[i].last)
            return forms[i].plain;
    return NULL;
}

char *utf8_plain_copy(Arena *arena, const char *text)
{
    Text copy = {0};
    while (*text) {
        uint32_t code = 0;
        const size_t length = utf8_decode(text, &code);
        const char *plain = length ? utf8_plain_form(code) : NULL;
        const size_t step = length ? length : 1;
        if (plain)
            text_add(&copy, plain);
        else
            text_add_bytes(&copy, text, step);
        text += step;
    }
    return text_finish(&copy, arena);
}
