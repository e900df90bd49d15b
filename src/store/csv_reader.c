#include "store/csv_reader.h"

#include <limits.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/utf8.h"
#include "store/csv_writer.h"

enum { PARSER_BLOCK = 65536 };
/* Cells end in a NUL, and an empty line is a row too, so that lines can be counted. */
enum { ALWAYS = CSV_APPEND_NULL | CSV_REPALL_NL };

static void *resize(void *memory, size_t size)
{
    return memory_resize(memory, size, 1);
}

void csv_open(CsvReader *reader, const char *text, char delimiter, const char *path)
{
    *reader = (CsvReader){.place = {.file = path}, .rest = text};
    csv_init(&reader->parser, ALWAYS);
    csv_set_delim(&reader->parser, (unsigned char)delimiter);
    csv_set_realloc_func(&reader->parser, resize);
    csv_set_blk_size(&reader->parser, PARSER_BLOCK);
}

void csv_continue(CsvReader *reader, const char *text)
{
    reader->rest = text;
}

void csv_close(CsvReader *reader)
{
    csv_free(&reader->parser);
    text_free(&reader->bytes);
    arena_free(&reader->arena);
}

/* The length of the space at `text`, or 0. A typesetter's spaces count, seen or unseen. */
static size_t space_length(const char *text)
{
    uint32_t code = (unsigned char)text[0];
    if (code < 0x80)
        return is_space(text[0]);
    const size_t length = utf8_decode(text, &code);
    const char *plain = utf8_plain_form(code);
    return plain && (plain[0] == ' ' || plain[0] == '\0') ? length : 0;
}

static const char *cell_trim(const char *first, const char **end)
{
    while (first < *end && space_length(first) > 0)
        first += space_length(first);
    while (*end > first) {
        const char *last = *end - 1;
        while (last > first && utf8_continues(*last))
            last--;
        if (space_length(last) == 0)
            break;
        *end = last;
    }
    return first;
}

const char *cell_trimmed_copy(Arena *arena, const char *text)
{
    const char *end = text + strlen(text), *first = cell_trim(text, &end);
    return arena_copy_bytes(arena, first, (size_t)(end - first));
}

static void take_cell(void *bytes, size_t length, void *context)
{
    CsvReader *reader = context;
    const char *first = length ? bytes : "", *end = first + length;
    first = cell_trim(first, &end);
    if (first[0] == '\'' && csv_needs_guard(first + 1))
        first++;
    if (first == end && csv_get_delim(&reader->parser) == ' ')
        return;
    text_add_bytes(&reader->bytes, first, (size_t)(end - first));
    text_add_char(&reader->bytes, '\0');
    reader->cell_count++;
}

static void end_row(int ending, void *context)
{
    (void)ending;
    ((CsvReader *)context)->row_ended = true;
}

/* Gives the parser a line at a time, so that the row's line is known. A stray quote is forgiven
 * within a line. A row that goes on must keep the rules, or it could swallow the next unseen. */
static bool parse_row(CsvReader *reader, Error *error)
{
    struct csv_parser *parser = &reader->parser;
    text_truncate(&reader->bytes, 0);
    reader->cell_count = 0;
    reader->row_ended = false;
    reader->place.line = reader->lines_read + 1;
    csv_set_opts(parser, ALWAYS);

    bool paired = true;
    for (const char *first = reader->rest; paired && *reader->rest && !reader->row_ended;) {
        const char *end = strchrnul(reader->rest, '\n');
        if ((size_t)(end - first) > MAX_ROW_BYTES)
            return fail_input(error, reader->place,
                              "the row is too long, expected at most %zu MiB; is a quote open?",
                              MAX_ROW_BYTES / MEBIBYTE);
        const size_t length = (size_t)(end - reader->rest) + (*end == '\n');
        paired = csv_parse(parser, reader->rest, length, take_cell, end_row, reader) == length;
        csv_set_opts(parser, ALWAYS | CSV_STRICT | CSV_STRICT_FINI);
        reader->rest += length;
        reader->lines_read += reader->lines_read < INT_MAX - 1;
    }
    return (paired && (reader->row_ended || csv_fini(parser, take_cell, end_row, reader) == 0)) ||
           fail_input(error, reader->place,
                      "a quote is never closed, expected a second one at the end of its cell");
}

bool csv_next_row(CsvReader *reader, Error *error)
{
    reader->cells.count = 0;
    do {
        if (!*reader->rest || reader->failed)
            return false;
        reader->failed = !parse_row(reader, error);
    } while (reader->failed || reader->bytes.length == reader->cell_count);

    for (char *cell = reader->bytes.data; reader->cells.count < reader->cell_count;
         cell += strlen(cell) + 1)
        list_push(&reader->arena, &reader->cells, cell);
    return true;
}

const char *csv_cell(const CsvReader *reader, size_t position)
{
    return position < reader->cells.count ? reader->cells.items[position] : "";
}
