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
#include "store/csv_reader.h"

#define MAX_UNPACKED_BYTES (256 * MEBIBYTE)

enum { MOST_COLUMNS = 16384, MOST_ROWS = 1048576, DEEPEST_ELEMENT = 100 };

typedef struct {
    const char *name, *id;
} ListedSheet;

typedef struct {
    Arena *arena;
    Error *error;
    const char *path;
    zip_t *archive;
    XML_Parser parser;
    const char *fault; /* why a handler stopped the parser */
    size_t unpacked, spread, depth;

    /* What the parts that are read before the sheets say. */
    LIST(ListedSheet) sheets;
    Index target_index, date_formats;
    StringList targets, strings;
    const char *strings_part, *styles_part;
    LIST(bool) date_styles;
    bool in_styles;

    /* The sheet, the row and the cell in hand. */
    CellGrid grid;
    LIST(CellSpan) spans; /* with the sheet's own numbers of rows */
    StringList cells;
    size_t row, column, style;
    char type; /* the first letter of its attribute t; 'f' for str */
    bool has_formula, in_text, in_phonetic;
    Text text;
} Workbook;

static void stop(Workbook *book, const char *fault)
{
    book->fault = book->fault ? book->fault : fault;
    XML_StopParser(book->parser, XML_FALSE);
}

static bool is_named(const char *name, const char *local)
{
    const char *colon = strchr(name, ':');
    return strcmp(colon ? colon + 1 : name, local) == 0;
}

/* Empty if there is none. */
static const char *attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (is_named(attributes[0], name))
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

/* Whether a format has the letters of a date or a time, outside its quotes and brackets. */
static bool is_date_format(const char *code)
{
    for (; *code; code++) {
        const char *close = *code == '"'   ? strchr(code + 1, '"')
                            : *code == '[' ? strchr(code, ']')
                                           : NULL;
        if (close)
            code = close;
        else if (strchr("\\_*", *code) && code[1])
            code++;
        else if (strchr("ymdhs", lower_case(*code)))
            return true;
    }
    return false;
}

static bool is_date_style(const Workbook *book, const char *format)
{
    const unsigned long id = strtoul(format, NULL, 10);
    size_t is_date = 0;
    if (index_find(&book->date_formats, format, &is_date))
        return is_date;
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
}

static void add_relationship(Workbook *book, const char **attributes)
{
    const char *target = attribute(attributes, "Target"), *type = attribute(attributes, "Type");
    const char *part = target[0] == '/' ? arena_copy(book->arena, target + 1)
                                        : arena_printf(book->arena, "xl/%s", target);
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

/* One handler serves all the parts, since the elements that matter have different names. */
static void XMLCALL begin_element(void *context, const char *name, const char **attributes)
{
    Workbook *book = context;
    Arena *arena = book->arena;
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
    } else if (is_named(name, "Relationship")) {
        add_relationship(book, attributes);
    } else if (is_named(name, "sheet")) {
        list_push(arena, &book->sheets,
                  (ListedSheet){arena_copy(arena, attribute(attributes, "name")),
                                arena_copy(arena, attribute(attributes, "id"))});
    } else if (is_named(name, "numFmt") && book->date_styles.count == 0) {
        index_intern(arena, &book->date_formats, attribute(attributes, "numFmtId"),
                     is_date_format(attribute(attributes, "formatCode")));
    } else if (is_named(name, "cellXfs")) {
        book->in_styles = true;
    } else if (is_named(name, "xf") && book->in_styles) {
        list_push(arena, &book->date_styles,
                  is_date_style(book, attribute(attributes, "numFmtId")));
    }
}

/* A date is written as one, so that it is not read as a count of days. 1.234 gets a fourth
 * decimal, so that it has one reading. */
static const char *number_cell(Workbook *book, const char *text)
{
    enum { DAYS_TO_1970 = 25569, LAST_DAY = 2958465, SECONDS_A_DAY = 86400 };
    double value = 0;
    if (!number_parse(text, &value))
        return text;
    if (book->style < book->date_styles.count && book->date_styles.items[book->style]) {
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

/* A cell may have several lines. */
static const char *take_text(Workbook *book)
{
    for (size_t i = 0; i < book->text.length; i++)
        if (is_space(book->text.data[i]))
            book->text.data[i] = ' ';
    return cell_trimmed_copy(book->arena, text_string(&book->text));
}

static void end_cell(Workbook *book)
{
    const char *text = book->text.length > 0 ? take_text(book) : "";
    size_t number = 0;
    if (book->has_formula && !text[0] && book->type != 'f')
        text = "(a formula, not yet calculated)";
    else if (text[0] && book->type == 'b')
        text = text[0] == '1' ? "true" : "false";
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
    for (; book->cells.count + 1 < book->column; book->spread++)
        list_push(book->arena, &book->cells, "");
    list_push(book->arena, &book->cells, text);
    if (++book->spread > MAX_SPREAD_CELLS)
        stop(book, "it has too many cells");
}

static void XMLCALL end_element(void *context, const char *name)
{
    Workbook *book = context;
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
        book->fault = "there is not enough memory";
    }
    char block[65536];
    for (zip_int64_t got = 1; got > 0 && !book->fault && book->unpacked <= MAX_UNPACKED_BYTES;) {
        got = zip_fread(file, block, sizeof block);
        book->unpacked += got > 0 ? (size_t)got : 0;
        if (got < 0)
            book->fault = arena_copy(book->arena, zip_file_strerror(file));
        else if (XML_Parse(book->parser, block, (int)got, got == 0) != XML_STATUS_OK &&
                 !book->fault)
            book->fault = XML_ErrorString(XML_GetErrorCode(book->parser));
    }
    XML_ParserFree(book->parser);
    zip_fclose(file);
    if (book->unpacked > MAX_UNPACKED_BYTES)
        return fail_input(book->error, place,
                          "the workbook is too large, expected at most %zu MiB when unpacked",
                          MAX_UNPACKED_BYTES / MEBIBYTE);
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
    book->spread += width * grid->rows.count / 2; /* the cells that are there were counted */
    for (size_t r = 0; r < grid->rows.count && book->spread <= MAX_SPREAD_CELLS; r++) {
        CellRow *row = &grid->rows.items[r];
        const char **items = arena_new(book->arena, const char *, width - margin);
        for (size_t i = margin; i < width; i++)
            items[i - margin] = row_cell(row, i);
        *row = (CellRow){items, width - margin, row->line, false};
    }
    FOR_EACH (const CellSpan, span, &book->spans) {
        const size_t first = row_from(grid, span->row);
        if (book->spread <= MAX_SPREAD_CELLS && first < grid->rows.count &&
            (size_t)grid->rows.items[first].line == span->row && span->column >= margin)
            book->spread += grid_spread(
                grid, (CellSpan){first, span->column - margin,
                                 row_from(grid, span->row + span->rows) - first, span->columns});
    }
    grid_drop_empty_rows(grid);
    return book->spread <= MAX_SPREAD_CELLS ||
           fail_input(book->error, ((Place){.file = book->path}),
                      "the workbook is too large, expected at most %zu cells", MAX_SPREAD_CELLS);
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
                                .delimiter = ','};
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
    Workbook book = {.arena = arena, .error = error, .path = path};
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
    return ok;
}
