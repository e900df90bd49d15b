#include "report/format/table_layout.h"

#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "report/format/escape.h"

/* In digits: text up to SHORT_TEXT wraps only if that saves a table from blocks or from spilling,
 * and no word is broken into pieces shorter than SHORTEST_PIECE. */
enum { SHORT_TEXT = 24, SHORTEST_PIECE = 10 };

/* The later lines of a wrapped cell are indented by this many digits. */
enum { INDENT = 2 };

/* L-BFGS and CG-DESCENT stay whole. */
enum { SHORTEST_BEFORE_HYPHEN = 4 };

enum { LONGEST_ASIDE = 18, BISECTIONS = 24 };

static Cell part_of(Arena *arena, Cell cell, const char *start, size_t length)
{
    while (length > 0 && start[length - 1] == ' ')
        length--;
    cell.text = arena_copy_bytes(arena, start, length);
    return cell;
}

static double part_width(Arena *arena, const Ruler *ruler, Cell cell, const char *start,
                         size_t length)
{
    const Cell part = part_of(arena, cell, start, length);
    return ruler->width_of(&part, ruler->looks);
}

/* The length of a method's name at the start of the text, if it is shown as mathematics; or 0. */
static size_t math_length(const Ruler *ruler, Cell cell, const char *text)
{
    size_t start = 0;
    const Look *look = cell.names_method ? looks_find_math(ruler->looks, text, 0, &start) : NULL;
    return look && start == 0 ? strlen(look->name) : 0;
}

/* The length up to the next place where a line may break. */
static size_t piece_length(const Ruler *ruler, Cell cell, const char *text)
{
    size_t length = math_length(ruler, cell, text);
    /* A short aside, such as an interval, is one piece. */
    const size_t aside = *text == '(' && length == 0 ? strcspn(text, ")=\n") : 0;
    length += aside > 0 && aside <= LONGEST_ASIDE && text[aside] == ')' ? aside : aside > 0;
    while (
        text[length] && !strchr(" (=\n", text[length]) &&
        !(text[length] == '-' && length >= SHORTEST_BEFORE_HYPHEN && is_letter(text[length + 1])))
        length++;
    length += text[length] == '=' || text[length] == '-';
    return length + strspn(text + length, " ");
}

/* The length of the first line of the text. It has at least one character. */
static size_t line_length(Arena *arena, const Ruler *ruler, Cell cell, const char *text,
                          double width)
{
    const size_t whole = strcspn(text, "\n");
    if (part_width(arena, ruler, cell, text, whole) <= width)
        return whole;
    /* Two lines are best parted before a bracket or after a comma. */
    for (size_t at = 2; at < whole; at++)
        if ((text[at] == '(' || strncmp(text + at - 2, ", ", 2) == 0) &&
            part_width(arena, ruler, cell, text, at) <= width &&
            part_width(arena, ruler, cell, text + at, whole - at) <= width)
            return at;

    size_t length = 0;
    for (size_t next = piece_length(ruler, cell, text);
         next < whole && part_width(arena, ruler, cell, text, next) <= width;
         next += piece_length(ruler, cell, text + next))
        length = next;
    if (length > 0 || math_length(ruler, cell, text) > 0)
        return length > 0 ? length : piece_length(ruler, cell, text);
    const char *end = text;
    do {
        length = (size_t)(end - text);
        next_shown(&end);
    } while (length == 0 || (length < whole &&
                             part_width(arena, ruler, cell, text, (size_t)(end - text)) <= width));
    return length;
}

static CellLines wrap(Arena *arena, const Ruler *ruler, Cell cell, double width, bool indents)
{
    CellLines lines = {0};
    const char *rest = cell.text;
    do {
        Arena scratch = {0};
        const int indent = indents && lines.count > 0 ? INDENT : 0;
        const double room = width - ruler->digit * indent + 1e-6;
        const size_t length = *rest ? line_length(&scratch, ruler, cell, rest, room) : 0;
        arena_free(&scratch);
        Cell line = part_of(arena, cell, rest, length);
        line.text = arena_printf(arena, "%*s%s", indent, "", line.text);
        list_push(arena, &lines, line);
        rest += length + (rest[length] == '\n');
    } while (*rest);
    return lines;
}

CellLines cell_wrap(Arena *arena, const Ruler *ruler, Cell cell, double width)
{
    return wrap(arena, ruler, cell, width, false);
}

/* The widths that some text needs. */
typedef struct {
    double line;  /* if it does not wrap */
    double piece; /* if it wraps wherever it may */
} Need;

static void include_text(const Ruler *ruler, Cell cell, bool indents, Need *need)
{
    if (!strpbrk(cell.text, " (=-\n")) {
        const double width = ruler->width_of(&cell, ruler->looks);
        *need = (Need){fmax(need->line, width), fmax(need->piece, width)};
        return;
    }
    Arena scratch = {0};
    for (const char *line = cell.text; *line; line += *line == '\n') {
        const size_t whole = strcspn(line, "\n");
        need->line = fmax(need->line, part_width(&scratch, ruler, cell, line, whole));
        for (const char *end = line + whole; line < end;) {
            const size_t length = piece_length(ruler, cell, line);
            const double indent = indents && line > cell.text ? INDENT * ruler->digit : 0;
            need->piece =
                fmax(need->piece, indent + part_width(&scratch, ruler, cell, line, length));
            line += length;
        }
    }
    arena_free(&scratch);
}

static Cell heading_of(const TabularColumn *column, bool of_group)
{
    return (Cell){.text = of_group ? (column->group ? column->group : "") : column->heading,
                  .names_method = column->names_method && (of_group || !column->group)};
}

typedef struct {
    Need heading, group, text; /* the last is of the cells that may wrap */
    double numbers;            /* the width of the cells that may not */
} ColumnNeeds;

static ColumnNeeds measure_column(TableLayout *layout, size_t c)
{
    const Tabular *tabular = layout->tabular;
    const TabularColumn *column = &tabular->columns.items[c];
    const Ruler *ruler = &layout->ruler;
    const bool aligned = ruler->aligns_all || column->group;
    ColumnNeeds needs = {0};
    include_text(ruler, heading_of(column, false), false, &needs.heading);
    include_text(ruler, heading_of(column, true), false, &needs.group);
    for (size_t row = 0; row < tabular_rows(tabular); row++) {
        const Cell *cell = tabular_cell(tabular, row, c);
        const uint8_t overhang = aligned ? cell->overhang : 0;
        if (column->align == ALIGN_LEFT)
            include_text(ruler, *cell, true, &needs.text);
        else
            needs.numbers =
                fmax(needs.numbers, ruler->width_of(cell, ruler->looks) - ruler->digit * overhang);
        layout->overhangs[c] = overhang > layout->overhangs[c] ? overhang : layout->overhangs[c];
    }
    needs.numbers += ruler->digit * layout->overhangs[c];
    return needs;
}

static double squeezed(const TableLayout *layout, Need need, Wrapping wrapping, double cap)
{
    const double digit = layout->ruler.digit;
    const double least = wrapping == WRAP_LONG_TEXT  ? SHORT_TEXT * digit
                         : wrapping == WRAP_ALL_TEXT ? fmin(need.piece, SHORT_TEXT * digit)
                                                     : fmin(need.piece, SHORTEST_PIECE * digit);
    return fmin(need.line, fmax(least, cap));
}

static bool continues_group(const Tabular *tabular, size_t c)
{
    const TabularColumn *columns = tabular->columns.items;
    return c > 0 && c < tabular->columns.count && columns[c].group &&
           columns[c].group == columns[c - 1].group;
}

/* Text that is wider than `cap` wraps, as far as the wrapping allows. Headings always may. */
static void set_widths(TableLayout *layout, const ColumnNeeds *needs, Wrapping wrapping, double cap)
{
    const Wrapping of_headings = wrapping == WRAP_LONG_TEXT ? WRAP_ALL_TEXT : wrapping;
    double spanned = 0;
    for (size_t c = 0; c < layout->tabular->columns.count; c++) {
        double *width = &layout->widths[c];
        *width = fmax(fmax(needs[c].numbers, squeezed(layout, needs[c].text, wrapping, cap)),
                      squeezed(layout, needs[c].heading, of_headings, cap));
        spanned = *width + (continues_group(layout->tabular, c) ? spanned + layout->ruler.gap : 0);
        if (!continues_group(layout->tabular, c + 1))
            *width += fmax(0, squeezed(layout, needs[c].group, of_headings, cap) - spanned);
    }
}

/* Returns the number of blocks of at most `width`, and sets `widest`. With an arena it lists them.
 */
static size_t cut_into_blocks(TableLayout *layout, double width, Arena *arena)
{
    const Tabular *tabular = layout->tabular;
    const size_t keys = tabular->key_columns, columns = tabular->columns.count;
    double of_keys = -layout->ruler.gap;
    for (size_t c = 0; c < keys; c++)
        of_keys += layout->ruler.gap + layout->widths[c];
    size_t count = 0, next = keys;
    layout->widest = 0;
    do {
        const size_t first = next;
        double used = of_keys, tried = of_keys;
        for (size_t c = first; c < columns; c++) {
            tried += layout->ruler.gap + layout->widths[c];
            if (c + 1 < columns &&
                (tabular->columns.items[c + 1].joined || continues_group(tabular, c + 1)))
                continue;
            if (next > first && tried > width)
                break;
            next = c + 1;
            used = tried;
        }
        layout->widest = fmax(layout->widest, used);
        count++;
        if (!arena)
            continue;
        ColumnBlock block = {0};
        for (size_t c = keys ? 0 : first; c < next; c = c + 1 == keys ? first : c + 1)
            list_push(arena, &block, c);
        list_push(arena, &layout->blocks, block);
    } while (next < columns);
    return count;
}

/* Chooses the mildest wrapping that does what can be done. */
static Wrapping choose_wrapping(TableLayout *layout, const ColumnNeeds *needs, double width)
{
    set_widths(layout, needs, WRAP_ALL_TEXT, 0);
    const size_t fewest = cut_into_blocks(layout, width, NULL);
    if (layout->widest > width)
        return WRAP_INSIDE_WORDS;
    set_widths(layout, needs, WRAP_LONG_TEXT, 0);
    const size_t blocks = cut_into_blocks(layout, width, NULL);
    return layout->widest > width || (blocks > fewest && !layout->tabular->many_blocks)
               ? WRAP_ALL_TEXT
               : WRAP_LONG_TEXT;
}

TableLayout table_layout(Arena *arena, const Tabular *tabular, Ruler ruler, double width)
{
    const size_t columns = tabular->columns.count;
    TableLayout layout = {.tabular = tabular,
                          .ruler = ruler,
                          .widths = arena_new(arena, double, columns),
                          .overhangs = arena_new(arena, uint8_t, columns)};
    ColumnNeeds *needs = arena_new(arena, ColumnNeeds, columns);
    for (size_t c = 0; c < columns; c++)
        needs[c] = measure_column(&layout, c);
    const Wrapping wrapping = choose_wrapping(&layout, needs, width);
    layout.wrapping = wrapping;
    set_widths(&layout, needs, wrapping, 0);
    const size_t fewest = cut_into_blocks(&layout, width, NULL);
    width = fmax(width, layout.widest);

    /* Wrap no more than those few blocks need. Caps are whole, as the columns of text are. */
    double enough = 0, too_much = floor(width) + 1;
    while (too_much - enough > 1) {
        const double cap = floor((enough + too_much) / 2);
        set_widths(&layout, needs, wrapping, cap);
        const bool fits = cut_into_blocks(&layout, width, NULL) <= fewest && layout.widest <= width;
        *(fits ? &enough : &too_much) = cap;
    }
    set_widths(&layout, needs, wrapping, enough);

    /* The narrowest width that takes no more blocks makes them even. */
    double too_narrow = 0;
    for (int i = 0; i < BISECTIONS; i++) {
        const double tried = (too_narrow + width) / 2;
        *(cut_into_blocks(&layout, tried, NULL) <= fewest ? &width : &too_narrow) = tried;
    }
    cut_into_blocks(&layout, width, arena);
    return layout;
}

double layout_block_width(const TableLayout *layout, const ColumnBlock *block)
{
    double width = -layout->ruler.gap;
    FOR_EACH (const size_t, column, block)
        width += layout->ruler.gap + layout->widths[*column];
    return width;
}

size_t layout_span(const TableLayout *layout, const ColumnBlock *block, size_t place)
{
    size_t span = 1;
    while (continues_group(layout->tabular, block->items[place] + span))
        span++;
    return span;
}

double layout_span_width(const TableLayout *layout, const ColumnBlock *block, size_t place)
{
    const ColumnBlock spanned = {.items = block->items + place,
                                 .count = layout_span(layout, block, place)};
    return layout_block_width(layout, &spanned);
}

/* Sets the wrapped cells of a row side by side. Headings stand on the last line. */
static RowLines side_by_side(Arena *arena, const CellLines *wrapped, size_t columns, bool from_top)
{
    RowLines row = {0};
    for (size_t i = 0; i < columns; i++)
        row.count = wrapped[i].count > row.count ? wrapped[i].count : row.count;
    row.cells = arena_new(arena, Cell, row.count * columns);
    for (size_t i = 0; i < columns; i++) {
        const size_t first = from_top ? 0 : row.count - wrapped[i].count;
        for (size_t line = 0; line < row.count; line++)
            row.cells[line * columns + i] = line >= first && line - first < wrapped[i].count
                                                ? wrapped[i].items[line - first]
                                                : (Cell){.text = ""};
    }
    return row;
}

RowLines layout_groups(Arena *arena, const TableLayout *layout, const ColumnBlock *block)
{
    CellLines *wrapped = arena_new(arena, CellLines, block->count);
    for (size_t i = 0; i < block->count; i += layout_span(layout, block, i)) {
        const TabularColumn *column = &layout->tabular->columns.items[block->items[i]];
        if (column->group)
            wrapped[i] = cell_wrap(arena, &layout->ruler, heading_of(column, true),
                                   layout_span_width(layout, block, i));
    }
    return side_by_side(arena, wrapped, block->count, false);
}

RowLines layout_headings(Arena *arena, const TableLayout *layout, const ColumnBlock *block)
{
    CellLines *wrapped = arena_new(arena, CellLines, block->count);
    for (size_t i = 0; i < block->count; i++) {
        const size_t c = block->items[i];
        wrapped[i] =
            cell_wrap(arena, &layout->ruler, heading_of(&layout->tabular->columns.items[c], false),
                      layout->widths[c]);
    }
    return side_by_side(arena, wrapped, block->count, false);
}

RowLines layout_row(Arena *arena, const TableLayout *layout, const ColumnBlock *block, size_t row)
{
    const Ruler *ruler = &layout->ruler;
    CellLines *wrapped = arena_new(arena, CellLines, block->count);
    Cell *cells = arena_new(arena, Cell, block->count);
    for (size_t i = 0; i < block->count; i++) {
        const size_t c = block->items[i];
        cells[i] = *tabular_cell(layout->tabular, row, c);
        if (layout->tabular->columns.items[c].align == ALIGN_LEFT &&
            ruler->width_of(&cells[i], ruler->looks) > layout->widths[c])
            wrapped[i] = wrap(arena, ruler, cells[i], layout->widths[c], true);
        else
            wrapped[i] = (CellLines){.items = &cells[i], .count = 1};
    }
    return side_by_side(arena, wrapped, block->count, true);
}
