#include "import/cells/workbook.h"

#include <expat.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <zip.h>

#include "core/base/bounds.h"
#include "core/base/index.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/base/utf8.h"
#include "store/csv_reader.h"

#define MAX_UNPACKED_BYTES (256 * MEBIBYTE)
#define MAX_TAG_BYTES MEBIBYTE

enum { MOST_COLUMNS = 16384, MOST_ROWS = 1048576, MOST_SHEETS = 10000, DEEPEST_ELEMENT = 100 };

static const char NO_MEMORY[] = "there is not enough memory";

typedef struct {
    const char *name, *id;
    bool hidden;
} ListedSheet;

/* What a cell's format makes of its number. */
typedef enum { FORMAT_NUMBER, FORMAT_DATE, FORMAT_DURATION } NumberFormat;

/* What a workbook holds once it is unpacked. The cells include the blanks between others. */
typedef struct {
    size_t bytes, elements, cells;
} Extent;

typedef struct {
    Arena *arena;
    Error *error;
    const char *path;
    zip_t *archive;
    XML_Parser parser;
    const char *fault; /* why a handler stopped the parser */
    Extent used, most;
    size_t depth;
    size_t pending; /* the bytes given to the parser since it last called a handler */

    /* What the parts that are read before the sheets say. */
    LIST(ListedSheet) sheets;
    Index target_index, formats;
    StringList targets, strings;
    const char *strings_part, *styles_part;
    LIST(NumberFormat) styles;
    bool uncalculated; /* its writer asks whoever opens it to calculate the formulas */
    bool in_styles;

    /* The sheet, the row and the cell in hand. */
    CellGrid grid;
    LIST(CellSpan) spans; /* with the sheet's own numbers of rows */
    StringList cells;
    size_t row, column, style;
    char type; /* the first letter of its attribute t; 'f' for str */
    bool has_formula, in_text, in_phonetic;
    Text text, plain; /* as the file has it, and decoded */
} Workbook;

static void stop(Workbook *book, const char *fault)
{
    book->fault = book->fault ? book->fault : fault;
    XML_StopParser(book->parser, XML_FALSE);
}

/* The name without the prefix of its namespace. */
static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static bool is_named(const char *name, const char *wanted)
{
    return name[0] == wanted[0] && strcmp(name, wanted) == 0;
}

/* Empty if there is none. */
static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (is_named(local_name(attributes[0]), name))
            return attributes[1];
    return "";
}

/* Reads B12 as column 2 and row 12; returns what follows. Either is 0 if it is missing. */
static const char *read_reference(const char *text, size_t *column, size_t *row)
{
    for (*column = 0; is_letter(*text) && *column <= MOST_COLUMNS; text++)
        *column = *column * 26 + (size_t)(lower_case(*text) - 'a' + 1);
    char *end = NULL;
    *row = strtoul(text, &end, 10);
    return end;
}

/* A date or a time has its letters outside quotes and brackets. A duration has [h], [m] or [s]. */
static NumberFormat format_of_code(const char *code)
{
    for (; *code; code++) {
        const char *close = *code == '"'   ? strchr(code + 1, '"')
                            : *code == '[' ? strchr(code, ']')
                                           : NULL;
        if (*code == '[' && close > code + 1 && code + 1 + strspn(code + 1, "hHmMsS") == close)
            return FORMAT_DURATION;
        if (close)
            code = close;
        else if (strchr("\\_*", *code) && code[1])
            code++;
        else if (strchr("ymdhs", lower_case(*code)))
            return FORMAT_DATE;
        else if (*code == '"' || *code == '[') /* it is never closed */
            break;
    }
    return FORMAT_NUMBER;
}

/* The numbers of the built-in formats are those of ECMA-376, part 1, 18.8.30. */
static NumberFormat format_of_id(const Workbook *book, const char *text)
{
    const unsigned long id = strtoul(text, NULL, 10);
    size_t format = FORMAT_NUMBER;
    if (index_find(&book->formats, text, &format))
        return (NumberFormat)format;
    if (id == 46)
        return FORMAT_DURATION;
    const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                         (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    return is_date ? FORMAT_DATE : FORMAT_NUMBER;
}

static bool is_true(const char *value)
{
    return strcmp(value, "1") == 0 || names_equal(value, "true");
}

/* A target starts from the root of the archive or from xl/, and may have steps of . and .. */
static const char *part_of_target(Arena *arena, const char *target)
{
    Text part = {0};
    text_add(&part, target[0] == '/' ? "" : "/xl");
    for (size_t length = 0; *target; target += length + (target[length] == '/')) {
        length = strcspn(target, "/");
        const bool only_dots = strspn(target, ".") == length;
        if (only_dots && length == 2 && part.length > 0)
            text_truncate(&part,
                          (size_t)((char *)memrchr(part.data, '/', part.length) - part.data));
        else if (!only_dots)
            text_printf(&part, "/%.*s", (int)length, target);
    }
    const char *path = text_finish(&part, arena);
    return path + (path[0] == '/');
}

static void add_relationship(Workbook *book, const char **attributes)
{
    const char *target = attribute(attributes, "Target"), *type = attribute(attributes, "Type");
    const char *part = part_of_target(book->arena, target);
    if (name_ends_with(type, "/sharedStrings"))
        book->strings_part = part;
    if (name_ends_with(type, "/styles"))
        book->styles_part = part;
    if (name_ends_with(type, "/worksheet")) {
        index_intern(book->arena, &book->target_index, attribute(attributes, "Id"),
                     book->targets.count);
        list_push(book->arena, &book->targets, part);
    }
}

static void begin_cell(Workbook *book, const char **attributes)
{
    size_t column = 0, row = 0;
    read_reference(attribute(attributes, "r"), &column, &row);
    if (column > MOST_COLUMNS || (column > 0 && column <= book->column))
        stop(book, "a cell is out of its place");
    book->column = column ? column : book->column + 1;
    const char *type = attribute(attributes, "t");
    book->type = (char)(strcmp(type, "str") == 0 ? 'f' : type[0] ? type[0] : 'n');
    book->style = strtoul(attribute(attributes, "s"), NULL, 10);
    book->has_formula = false;
    text_truncate(&book->text, 0);
}

static void add_span(Workbook *book, const char *range)
{
    size_t column = 0, row = 0, last_column = 0, last_row = 0;
    const char *rest = read_reference(range, &column, &row);
    read_reference(rest + (*rest == ':'), &last_column, &last_row);
    if (column > 0 && last_column >= column && last_row >= row)
        list_push(book->arena, &book->spans,
                  (CellSpan){row, column - 1, last_row - row + 1, last_column - column + 1});
}

/* The elements of the parts that list the sheets and the styles. */
static void begin_listing(Workbook *book, const char *name, const char **attributes)
{
    Arena *arena = book->arena;
    if (is_named(name, "Relationship")) {
        add_relationship(book, attributes);
    } else if (is_named(name, "sheet")) {
        const char *state = attribute(attributes, "state");
        if (book->sheets.count == MOST_SHEETS)
            stop(book, "it lists too many sheets");
        list_push(arena, &book->sheets,
                  (ListedSheet){arena_copy(arena, attribute(attributes, "name")),
                                arena_copy(arena, attribute(attributes, "id")),
                                state[0] && strcmp(state, "visible") != 0});
    } else if (is_named(name, "calcPr")) {
        book->uncalculated = is_true(attribute(attributes, "fullCalcOnLoad"));
    } else if (is_named(name, "numFmt") && book->styles.count == 0) {
        index_intern(arena, &book->formats, attribute(attributes, "numFmtId"),
                     format_of_code(attribute(attributes, "formatCode")));
    } else if (is_named(name, "cellXfs")) {
        book->in_styles = true;
    } else if (is_named(name, "xf") && book->in_styles) {
        list_push(arena, &book->styles, format_of_id(book, attribute(attributes, "numFmtId")));
    }
}

/* One handler serves all the parts, since the elements that matter have different names. */
static void XMLCALL begin_element(void *context, const char *name, const char **attributes)
{
    Workbook *book = context;
    name = local_name(name);
    book->pending = 0;
    book->used.elements++;
    if (++book->depth > DEEPEST_ELEMENT) {
        stop(book, "its elements are nested too deep");
    } else if (is_named(name, "c")) {
        begin_cell(book, attributes);
    } else if (is_named(name, "v") || is_named(name, "t")) {
        book->in_text = !book->in_phonetic;
    } else if (is_named(name, "f")) {
        book->has_formula = true;
    } else if (is_named(name, "row")) {
        const size_t row = strtoul(attribute(attributes, "r"), NULL, 10);
        if (row > MOST_ROWS || book->row >= MOST_ROWS || (row > 0 && row <= book->row))
            stop(book, "a row is out of its place");
        book->row = row ? row : book->row + 1;
        book->column = 0;
    } else if (is_named(name, "si")) {
        text_truncate(&book->text, 0);
    } else if (is_named(name, "rPh")) {
        book->in_phonetic = true;
    } else if (is_named(name, "mergeCell")) {
        add_span(book, attribute(attributes, "ref"));
    } else {
        begin_listing(book, name, attributes);
    }
}

/* A date or a duration is written as one, so that it is not read as a count of days. 1.234 gets a
 * fourth decimal, so that it has one reading. */
static const char *number_cell(Workbook *book, const char *text)
{
    enum { DAYS_TO_1970 = 25569, LAST_DAY = 2958465, SECONDS_A_DAY = 86400 };
    double value = 0;
    if (!number_parse(text, &value))
        return text;
    const NumberFormat format =
        book->style < book->styles.count ? book->styles.items[book->style] : FORMAT_NUMBER;
    if (format == FORMAT_DURATION)
        return arena_printf(book->arena, "(a duration of %.6g s)", value * SECONDS_A_DAY);
    if (format == FORMAT_DATE) {
        const time_t seconds = (time_t)round(
            (fmin(fmax(value, 0), LAST_DAY) - (double)DAYS_TO_1970) * (double)SECONDS_A_DAY);
        struct tm date = {0};
        gmtime_r(&seconds, &date);
        return value < 1 ? arena_printf(book->arena, "%d:%02d:%02d", date.tm_hour, date.tm_min,
                                        date.tm_sec)
                         : arena_printf(book->arena, "%d-%02d-%02d", date.tm_year + 1900,
                                        date.tm_mon + 1, date.tm_mday);
    }
    const NumberText shortest = number_text(value);
    const char *point = strchr(shortest.text, '.');
    const bool grouped = point && strlen(point) == strlen(".000") && count_digits(point + 1) == 3;
    return arena_printf(book->arena, "%s%s", shortest.text, grouped ? "0" : "");
}

/* The character that _x000D_ or the like stands for (ECMA-376, part 1, 22.9.2.19); else 0. */
static uint32_t escaped_character(const char *text)
{
    const bool escaped = strncmp(text, "_x", 2) == 0 &&
                         strspn(text + 2, "0123456789abcdefABCDEF") == 4 && text[6] == '_';
    const uint32_t code = escaped ? (uint32_t)strtoul(text + 2, NULL, 16) : 0;
    return code >= 0xD800 && code <= 0xDFFF ? 0 : code; /* half of a pair is no character */
}

/* A cell may have several lines. They are joined by spaces, but never so as to make one number. */
static const char *take_text(Workbook *book)
{
    if (book->text.length == 0)
        return "";
    Text *plain = &book->plain;
    text_truncate(plain, 0);
    bool digit_then_break = false;
    char last = '\0'; /* that was no space */
    for (const char *at = text_string(&book->text); *at;) {
        const uint32_t escaped = escaped_character(at);
        const char c = (char)(escaped == 0 ? *at : escaped < 0x80 ? (char)escaped : '?');
        at += escaped ? strlen("_x000D_") : 1;
        if (digit_then_break && is_digit(c))
            text_add(plain, "; ");
        digit_then_break = is_space(c) && (digit_then_break || (c != ' ' && is_digit(last)));
        last = (char)(is_space(c) ? last : c);
        if (escaped >= 0x80)
            utf8_add(plain, escaped);
        else
            text_add_char(plain, (char)(is_space(c) ? ' ' : c));
    }
    return cell_trimmed_copy(book->arena, text_string(plain));
}

static void end_cell(Workbook *book)
{
    const char *text = take_text(book);
    size_t number = 0;
    /* A writer that calculates nothing leaves the value out, or puts a 0 in its place. */
    if (book->has_formula &&
        (text[0] ? book->uncalculated && strcmp(text, "0") == 0 : book->type != 'f'))
        text = "(a formula that was never calculated)";
    else if (text[0] && book->type == 'b')
        text = is_true(text) ? "true" : "false";
    else if (text[0] && book->type == 'n')
        text = number_cell(book, text);
    else if (text[0] && book->type == 's') {
        if (count_parse(text, &number) && number < book->strings.count)
            text = book->strings.items[number];
        else
            stop(book, "a cell names a string that is not there");
    }
    if (!text[0] || book->fault)
        return;
    for (; book->cells.count + 1 < book->column; book->used.cells++)
        list_push(book->arena, &book->cells, "");
    list_push(book->arena, &book->cells, text);
    if (++book->used.cells > book->most.cells)
        XML_StopParser(book->parser, XML_FALSE);
}

static void XMLCALL end_element(void *context, const char *name)
{
    Workbook *book = context;
    name = local_name(name);
    book->pending = 0;
    book->depth--;
    book->in_text = false;
    if (is_named(name, "c")) {
        end_cell(book);
    } else if (is_named(name, "row") && book->cells.count > 0) {
        const CellRow row = {book->cells.items, book->cells.count, (int)book->row, false};
        list_push(book->arena, &book->grid.rows, row);
        book->cells = (StringList){0};
    } else if (is_named(name, "si")) {
        list_push(book->arena, &book->strings, take_text(book));
    } else if (is_named(name, "rPh")) {
        book->in_phonetic = false;
    } else if (is_named(name, "cellXfs")) {
        book->in_styles = false;
    }
}

static void XMLCALL add_text(void *context, const char *bytes, int length)
{
    Workbook *book = context;
    book->pending = 0;
    if (book->in_text)
        text_add_bytes(&book->text, bytes, (size_t)length);
    if (book->text.length > MAX_ROW_BYTES)
        stop(book, "a cell is too long");
}

/* No workbook has one, and its entities could grow without bound. */
static void XMLCALL refuse_doctype(void *context, const char *name, const char *system,
                                   const char *public, int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    stop(context, "it declares a document type");
}

/* The limits grow with the file, so that a small one cannot take long or fill the memory. A real
 * workbook takes over two bytes a cell, and unpacks to less than fifty times its size. */
static Extent limits_for(size_t length)
{
    const size_t bytes = 16 * MEBIBYTE + 64 * length, cells = 2000000 + 2 * length;
    return (Extent){.bytes = bytes < MAX_UNPACKED_BYTES ? bytes : MAX_UNPACKED_BYTES,
                    .elements = 1000000 + 2 * length,
                    .cells = cells < MAX_SPREAD_CELLS ? cells : MAX_SPREAD_CELLS};
}

static bool is_within_limits(const Workbook *book)
{
    return book->used.bytes <= book->most.bytes && book->used.elements <= book->most.elements &&
           book->used.cells <= book->most.cells;
}

static bool refuse_size(const Workbook *book)
{
    return fail_input(book->error, ((Place){.file = book->path}),
                      "the workbook unpacks to far more than a file of its size holds, expected at "
                      "most %zu MiB, %zu elements of XML and %zu cells; save its table as CSV",
                      book->most.bytes / MEBIBYTE, book->most.elements, book->most.cells);
}

static bool read_part(Workbook *book, const char *part)
{
    const Place place = {.file = book->path};
    zip_file_t *file = zip_fopen(book->archive, part, ZIP_FL_NOCASE);
    if (!file)
        return fail_input(book->error, place,
                          "cannot read %s in this archive, expected a workbook saved as xlsx: %s",
                          part, zip_strerror(book->archive));
    book->parser = XML_ParserCreate(NULL);
    if (book->parser) {
        XML_SetUserData(book->parser, book);
        XML_SetElementHandler(book->parser, begin_element, end_element);
        XML_SetCharacterDataHandler(book->parser, add_text);
        XML_SetStartDoctypeDeclHandler(book->parser, refuse_doctype);
    } else {
        book->fault = NO_MEMORY;
    }
    /* Expat reads an unfinished tag again with each block, so the blocks are large. */
    enum { BLOCK = MAX_TAG_BYTES / 2 };
    book->pending = 0;
    for (zip_int64_t got = 1; got > 0 && !book->fault && is_within_limits(book);) {
        void *block = XML_GetBuffer(book->parser, BLOCK);
        got = block ? zip_fread(file, block, BLOCK) : -1;
        book->used.bytes += got > 0 ? (size_t)got : 0;
        book->pending += got > 0 ? (size_t)got : 0;
        if (got < 0)
            book->fault = block ? arena_copy(book->arena, zip_file_strerror(file)) : NO_MEMORY;
        else if (XML_ParseBuffer(book->parser, (int)got, got == 0) != XML_STATUS_OK && !book->fault)
            book->fault = XML_ErrorString(XML_GetErrorCode(book->parser));
        else if (book->pending > MAX_TAG_BYTES && !book->fault)
            book->fault = "one of its tags is longer than 1 MiB";
    }
    XML_ParserFree(book->parser);
    zip_fclose(file);
    if (!is_within_limits(book))
        return refuse_size(book);
    return !book->fault ||
           fail_input(book->error, place, "cannot read %s of the workbook: %s", part, book->fault);
}

/* The place of the first row whose number is at least `line`. */
static size_t row_from(const CellGrid *grid, size_t line)
{
    size_t low = 0, high = grid->rows.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if ((size_t)grid->rows.items[middle].line < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Makes the rows equally long, drops the empty columns on the left, and spreads merged cells. */
static bool finish_sheet(Workbook *book)
{
    CellGrid *grid = &book->grid;
    size_t width = 0, margin = MOST_COLUMNS;
    FOR_EACH (const CellRow, row, &grid->rows) {
        width = row->count > width ? row->count : width;
        for (size_t i = 0; i < margin && i < row->count; i++)
            margin = row->items[i][0] ? i : margin;
    }
    book->used.cells += width * grid->rows.count / 2; /* the cells that are there were counted */
    for (size_t r = 0; r < grid->rows.count && book->used.cells <= book->most.cells; r++) {
        CellRow *row = &grid->rows.items[r];
        const char **items = arena_new(book->arena, const char *, width - margin);
        for (size_t i = margin; i < width; i++)
            items[i - margin] = row_cell(row, i);
        *row = (CellRow){items, width - margin, row->line, false};
    }
    FOR_EACH (const CellSpan, span, &book->spans) {
        const size_t first = row_from(grid, span->row);
        if (book->used.cells <= book->most.cells && first < grid->rows.count &&
            (size_t)grid->rows.items[first].line == span->row && span->column >= margin)
            book->used.cells += grid_spread(
                grid, (CellSpan){first, span->column - margin,
                                 row_from(grid, span->row + span->rows) - first, span->columns});
    }
    grid_drop_empty_rows(grid);
    return is_within_limits(book) || refuse_size(book);
}

static bool read_sheets(Workbook *book, CellGrids *grids)
{
    if (!read_part(book, "xl/workbook.xml") || !read_part(book, "xl/_rels/workbook.xml.rels") ||
        (book->strings_part && !read_part(book, book->strings_part)) ||
        (book->styles_part && !read_part(book, book->styles_part)))
        return false;
    for (size_t i = 0, count = book->sheets.count, target = 0; i < count; i++) {
        const ListedSheet sheet = book->sheets.items[i];
        if (!index_find(&book->target_index, sheet.id, &target)) /* a chart */
            continue;
        book->grid = (CellGrid){.file = arena_printf(book->arena, "%s:%s", book->path, sheet.name),
                                .name = sheet.name,
                                .delimiter = ',',
                                .hidden = sheet.hidden};
        book->row = book->spans.count = 0;
        if (!read_part(book, book->targets.items[target]) || !finish_sheet(book))
            return false;
        if (book->grid.rows.count > 0)
            list_push(book->arena, grids, book->grid);
    }
    if (grids->count == 1) {
        grids->items[0].file = book->path;
        grids->items[0].name = NULL;
    }
    return grids->count > 0 || fail_input(book->error, ((Place){.file = book->path}),
                                          "the workbook is empty, expected a table");
}

bool workbook_read(Arena *arena, const char *path, const char *bytes, size_t length,
                   CellGrids *grids, Error *error)
{
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source = zip_source_buffer_create(bytes, length, 0, &cause);
    Workbook book = {.arena = arena, .error = error, .path = path, .most = limits_for(length)};
    book.archive = source ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    const bool ok = book.archive ? read_sheets(&book, grids)
                                 : fail_input(error, ((Place){.file = path}),
                                              "the archive is damaged, expected a workbook: %s",
                                              zip_error_strerror(&cause));
    if (book.archive)
        zip_discard(book.archive);
    else
        zip_source_free(source);
    zip_error_fini(&cause);
    text_free(&book.text);
    text_free(&book.plain);
    return ok;
}
