/* Between spaces a blank leaves no cell and a name may make several, so the words of a row are
 * lined up with the header by what they look like. A row that fits in no clear way is left as it
 * is, to be refused for its width. */
#include <string.h>

#include "import/sheet.h"
#include "registry/aliases.h"

enum { MOST_JOINED = 12, ROWS_JUDGED = 200 };

static const char *join_words(Arena *arena, const char *const *words, size_t count)
{
    Text joined = {0};
    for (size_t i = 0; i < count; i++)
        text_printf(&joined, "%s%s", i ? " " : "", words[i]);
    return text_finish(&joined, arena);
}

static CellRow blank_row(Arena *arena, size_t count, int line)
{
    CellRow row = {arena_new(arena, const char *, count), count, line, false};
    for (size_t i = 0; i < count; i++)
        row.items[i] = "";
    return row;
}

/* Further on, a vague name such as TEST may be a method's. */
static bool names_instance(const char *heading, bool is_first)
{
    const Field field = field_from_name(heading);
    if (field.column == COLUMN_PROBLEM && field.match == MATCH_VAGUE)
        return is_first;
    return (field.match && field.column < COLUMN_METHOD) || word_names_x0(heading);
}

/* "CPU time" may be two columns, and is one only if no row is as wide as the header. */
void spaced_join_headings(Sheet *sheet)
{
    Arena *arena = sheet->import->arena;
    const CellRow words = sheet->header;
    size_t widest = 0;
    for (size_t r = sheet->body; r < sheet->grid.rows.count && r - sheet->body < ROWS_JUDGED; r++) {
        const CellRow *row = &sheet->grid.rows.items[r];
        if (row->count > widest && !sheet_is_note(sheet, row) && !row_repeats(row, &words))
            widest = row->count;
    }
    CellRow *header = &sheet->header;
    *header = blank_row(arena, words.count, words.line);
    header->count = 0;
    for (size_t at = 0, taken = 0; at < words.count; at += taken) {
        const bool too_wide = header->count + words.count - at > widest;
        const char *heading = words.items[at];
        taken = 1;
        for (size_t count = 2; count <= 4 && at + count <= words.count && words.items[at][1];
             count++) {
            const char *joined = join_words(arena, words.items + at, count);
            const Field field = field_from_name(joined),
                        last = field_from_name(words.items[at + count - 1]);
            const bool one_thing = word_names_x0(joined) || (field.match && field.per_second > 0) ||
                                   (field.match && last.match && field.column == COLUMN_PROBLEM &&
                                    last.column == COLUMN_PROBLEM && words.count > 2);
            if (one_thing || (too_wide && field.match && last.column != COLUMN_N)) {
                heading = joined;
                taken = count;
            }
        }
        header->items[header->count++] = heading;
    }
}

/* The words of a header's row that stand over results. */
static CellRow result_headings(CellRow row)
{
    size_t lead = 0;
    for (size_t i = 0; i < row.count && i < MOST_JOINED; i++)
        if (names_instance(row.items[i], lead == 0) ||
            (i == 0 && field_from_name(row.items[0]).column == COLUMN_METHOD))
            lead = i + 1;
    return lead ? (CellRow){row.items + lead, row.count - lead, row.line, false} : row;
}

/* Each word over an equal share of the last `total` columns. */
static CellRow spread_words(Arena *arena, CellRow words, const CellRow *header, size_t lead,
                            size_t total)
{
    CellRow row = blank_row(arena, lead + total, words.line);
    for (size_t i = 0; i < row.count; i++)
        row.items[i] = i >= lead ? words.items[(i - lead) / (total / words.count)]
                       : header  ? header->items[i]
                                 : "";
    return row;
}

/* Whether the words are one list, written out so many times. */
static bool repeats_for_each(CellRow words, size_t times)
{
    if (times < 2 || words.count <= times || words.count % times != 0)
        return false;
    for (size_t i = words.count / times; i < words.count; i++)
        if (!names_equal(words.items[i], words.items[i - words.count / times]))
            return false;
    return true;
}

bool spaced_align_header(Sheet *sheet)
{
    Arena *arena = sheet->import->arena;
    const CellRow own = result_headings(sheet->header), above = result_headings(sheet->above);
    const CellRow second = result_headings(sheet->second_above);
    const CellRow *next =
        sheet->body < sheet->grid.rows.count ? &sheet->grid.rows.items[sheet->body] : NULL;
    const CellRow below = next && sheet_is_subheader(sheet, next) ? *next : (CellRow){0};
    const size_t lead = sheet->header.count - own.count;
    sheet->above = sheet->second_above = (CellRow){0};
    if (lead == 0)
        return false;
    if (own.count > 0 && below.count > 0 && below.count % own.count == 0) {
        sheet->header = spread_words(arena, own, &sheet->header, lead, below.count);
        sheet->below = spread_words(arena, below, NULL, lead, below.count);
        return below.count > own.count;
    }
    if (repeats_for_each(own, above.count)) {
        sheet->above = spread_words(arena, above, NULL, lead, own.count);
        return true;
    }
    if (own.count > 0 || above.count == 0)
        return false;
    /* pandas' pivot */
    const CellRow blanks = blank_row(arena, 1, sheet->header.line);
    sheet->header = spread_words(arena, blanks, &sheet->header, lead, above.count);
    sheet->above = spread_words(arena, above, NULL, lead, above.count);
    if (second.count > 0 && above.count % second.count == 0)
        sheet->second_above = spread_words(arena, second, NULL, lead, above.count);
    return true;
}

static bool is_value(const char *word)
{
    return is_numeral(word) || strchr(word, '/') || word_marks_failure(word);
}

static bool is_at(const SheetColumn *column, size_t position)
{
    return column->field.match && column->position == position;
}

static bool is_status_at(const Sheet *sheet, size_t position)
{
    return position < sheet->header.count &&
           field_from_name(sheet->header.items[position]).column == COLUMN_STATUS;
}

static bool is_known_problem(const char *const *words, size_t count)
{
    Arena arena = {0};
    const bool known = problem_meanings(&arena, join_words(&arena, words, count)).count > 0;
    arena_free(&arena);
    return known;
}

/* How many of `spare` more words belong to the name that begins at `words`. In "Raydan 1 1000" the
 * 1 does, unless it could as well be a stray number or the 1 of "1 000". */
static size_t words_of_name(const char *const *words, size_t spare, bool has_parts)
{
    size_t count = 1, letters = 0;
    for (; count <= spare && count < MOST_JOINED; count++) {
        const bool small =
            count_digits(words[count]) == strlen(words[count]) && strlen(words[count]) <= 2;
        if (is_value(words[count]) && !small)
            break;
        if (small && letters == 0)
            letters = count;
    }
    if (letters == 0 || is_known_problem(words, count))
        return count;
    const bool splits_number = words[count][0] == '0' || is_known_problem(words, letters);
    return has_parts && !splits_number ? count : letters;
}

/* A row that leaves out its problem: it has the sizes, perhaps its own number, and the results. */
static bool align_continued(const Sheet *sheet, CellRow *row, size_t problem, size_t sizes)
{
    const size_t width = sheet->header.count, missing = width - row->count;
    if (missing != 1 && missing != problem + 1)
        return false;
    const size_t before = problem + 1 - missing;
    for (size_t i = 0; i < before + sizes && i < row->count; i++)
        if (!is_numeral(row->items[i]) && !is_at(&sheet->x0, i + missing))
            return false;
    if (before >= row->count ||
        !(is_digit(row->items[before][0]) || is_at(&sheet->x0, problem + 1)))
        return false;
    CellRow whole = blank_row(sheet->import->arena, width, row->line);
    for (size_t i = 0; i < row->count; i++)
        whole.items[i < before ? i : i + missing] = row->items[i];
    *row = whole;
    return true;
}

void spaced_align_row(const Sheet *sheet, CellRow *row)
{
    Arena *arena = sheet->import->arena;
    const size_t width = sheet->header.count, problem = sheet->columns[COLUMN_PROBLEM].position;
    if (!sheet_has(sheet, COLUMN_PROBLEM))
        return;
    size_t sizes = 0;
    while (is_at(&sheet->columns[COLUMN_N], problem + 1 + sizes) ||
           is_at(&sheet->columns[COLUMN_M], problem + 1 + sizes) ||
           is_at(&sheet->x0, problem + 1 + sizes))
        sizes++;
    if (row->count < width && align_continued(sheet, row, problem, sizes))
        return;

    /* The number of a row may be left out. */
    const bool unnumbered =
        problem == 1 && word_names_aside(sheet->header.items[0]) && !is_digit(row->items[0][0]) &&
        (row->count < width || is_numeral(row_cell(row, 1)) || sheet->header.items[0][0] == '#');
    const size_t count = row->count + unnumbered;
    if (count < width || (count == width && !unnumbered))
        return;
    size_t spare = count - width, last_words = 1;
    const bool status_last = is_status_at(sheet, width - 1);
    while (status_last && last_words <= spare &&
           !is_value(row->items[row->count - last_words - 1]) && problem + 2 < width)
        last_words++;
    const bool name_may_grow = !is_at(&sheet->columns[COLUMN_METHOD], problem + 1) &&
                               !is_status_at(sheet, problem + 1) && problem + 1 < width;
    const bool has_parts =
        strchr(row->items[row->count - 1], '/') || strchr(row_cell(row, row->count - 2), '/');

    CellRow whole = blank_row(arena, width, row->line);
    size_t at = 0;
    for (size_t column = unnumbered; column < width; column++) {
        const char *const *words = row->items + at;
        size_t taken = 1;
        if (column == problem && name_may_grow)
            taken = words_of_name(words, spare - (last_words - 1), has_parts);
        else if (is_status_at(sheet, column) && !is_value(words[0]))
            while (taken <= spare && (column == width - 1 || !is_value(words[taken])))
                taken++;
        whole.items[column] = taken > 1 ? join_words(arena, words, taken) : words[0];
        at += taken;
        spare -= taken - 1;
    }
    if (spare == 0)
        *row = whole;
}
