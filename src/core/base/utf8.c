#include "core/base/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <utf8proc.h>

enum { FULL_WIDTH_FIRST = 0xFF01, FULL_WIDTH_END = 0xFF5F };

static const char BYTE_ORDER_MARK[] = "\uFEFF", REPLACEMENT[] = "\uFFFD", WINDOWS[] = "CP1252";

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

/* iconv's name for the encoding, or NULL for UTF-8. */
static const char *guess_encoding(const char *bytes, size_t length)
{
    /* Without a mark, UTF-16 shows by the zero half of its first, ASCII, character. */
    if (length >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (length >= 2 && (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    uint32_t code = 0;
    for (size_t i = 0, step = 0; i < length; i += step)
        if ((step = utf8_decode(bytes + i, &code)) == 0)
            return WINDOWS;
    return NULL;
}

/* A unit that stands for no character becomes the replacement character. An odd byte after UTF-16,
 * such as a newline that a shell appended, is read by itself. */
static bool convert(const char *bytes, size_t length, const char *encoding, Text *text)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    const size_t unit = encoding == WINDOWS ? 1 : 2;
    char *in = NULL; /* iconv only reads through it, but does not declare it const */
    memcpy(&in, &bytes, sizeof in);
    for (size_t left = length - length % unit; left > 0;) {
        char buffer[4096], *out = buffer;
        size_t room = sizeof buffer;
        const bool bad = iconv(converter, &in, &left, &out, &room) == (size_t)-1 && errno != E2BIG;
        text_add_bytes(text, buffer, sizeof buffer - room);
        if (bad) {
            text_add(text, REPLACEMENT);
            in += unit;
            left -= unit;
        }
    }
    iconv_close(converter);
    return length % unit == 0 || convert(in, 1, WINDOWS, text);
}

bool utf8_from_bytes(const char *bytes, size_t length, Text *text)
{
    const char *encoding = guess_encoding(bytes, length);
    Text converted = {0};
    bool ok = !encoding || convert(bytes, length, encoding, &converted);
    const char *utf8 = encoding ? text_string(&converted) : bytes;
    ok = ok && strlen(utf8) == (encoding ? converted.length : length);
    for (const char *c = utf8; ok && *c; c++) {
        const bool end_of_dos_file = c[0] == 0x1A && !c[1];
        if (*c == *BYTE_ORDER_MARK && strncmp(c, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
            c += strlen(BYTE_ORDER_MARK) - 1;
        else if (!end_of_dos_file && !(c[0] == '\r' && c[1] == '\n'))
            text_add_char(text, (char)(*c == '\r' ? '\n' : *c));
    }
    text_free(&converted);
    return ok;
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
    static char narrow[FULL_WIDTH_END - FULL_WIDTH_FIRST][2];
    if (code >= FULL_WIDTH_FIRST && code < FULL_WIDTH_END) {
        narrow[code - FULL_WIDTH_FIRST][0] = (char)('!' + (code - FULL_WIDTH_FIRST));
        return narrow[code - FULL_WIDTH_FIRST];
    }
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
