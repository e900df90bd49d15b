/* UTF-8, the encoding of all text inside the program. */
#ifndef CORE_BASE_UTF8_H
#define CORE_BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/base/text.h"

static inline bool utf8_continues(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Reads the character at `text` and returns its length in bytes, or 0 if it is malformed. */
size_t utf8_decode(const char *text, uint32_t *code);
void utf8_add(Text *text, uint32_t code);
/* A control character, or the separator of lines or of paragraphs. */
bool utf8_is_control(uint32_t code);

/* The ASCII that a typesetter's minus sign, space, quote or ligature stands for; else NULL. */
const char *utf8_plain_form(uint32_t code);
/* A copy with each such character replaced. */
char *utf8_plain_copy(Arena *arena, const char *text);

#endif
