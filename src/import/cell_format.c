#include "import/cell_format.h"

#include <string.h>

enum { LONGEST_FORMAT = 200 };

CellFormat cell_format_parse(const char *text)
{
    const size_t length = strlen(text);
    if (length >= LONGEST_FORMAT)
        return (CellFormat){0};
    char copy[LONGEST_FORMAT] = "";
    memcpy(copy, text, length + 1);

    CellFormat format = {0};
    bool any_known = false;
    for (char *rest = copy; rest;) {
        if (format.count == MAX_PARTS)
            return (CellFormat){0};
        const Field field = field_from_name(strsep(&rest, "/"));
        const bool of_a_run = field.column >= COLUMN_STATUS && field.column <= COLUMN_GNORM;
        format.parts[format.count++] = of_a_run ? field : (Field){0};
        any_known |= of_a_run;
    }
    return any_known ? format : (CellFormat){0};
}

CellFormat cell_format_from_heading(const char *heading, size_t *name_length)
{
    static const char separators[] = " \n_.:([";
    *name_length = strlen(heading);
    if (*name_length >= LONGEST_FORMAT)
        return (CellFormat){0};
    for (size_t cut = 1; cut < *name_length && heading[cut] != '/'; cut++) {
        if (!strchr(separators, heading[cut]))
            continue;
        const CellFormat format = cell_format_parse(heading + cut);
        const Field first = format.parts[0];
        if (field_is_cost(first) || first.column == COLUMN_STATUS) {
            *name_length = cut;
            return format;
        }
    }
    return (CellFormat){0};
}

CellFormat cell_format_from_joined(const char **heading, size_t *name_length)
{
    const char *text = *heading;
    const size_t length = strlen(text);
    if (length >= LONGEST_FORMAT || length < 3)
        return (CellFormat){0};
    for (size_t cut = length - 2; cut > 0; cut--) { /* the longest name of a column */
        if (!strchr("_ .:(", text[cut]))
            continue;
        char part[LONGEST_FORMAT] = "";
        memcpy(part, text, cut);
        const CellFormat format = cell_format_parse(strcmp(part, "t") == 0 ? "cpu" : part);
        if (format.count == 1) {
            const size_t gap = strspn(text + cut, "_ .:");
            const bool bracketed = text[cut + gap] == '(' && text[length - 1] == ')';
            *heading = text + cut + gap + bracketed;
            *name_length = length - cut - gap - (bracketed ? 2 : 0);
            return format;
        }
    }
    for (size_t cut = 1; cut < length; cut++) {
        const CellFormat format =
            strchr("_ .:", text[cut]) ? cell_format_parse(text + cut) : (CellFormat){0};
        if (format.count == 1) {
            *name_length = cut;
            return format;
        }
    }
    return (CellFormat){0};
}

size_t cell_format_costs(const CellFormat *format)
{
    size_t costs = 0;
    for (size_t i = 0; i < format->count; i++)
        costs += field_is_cost(format->parts[i]);
    return costs;
}

bool cell_formats_agree(const CellFormat *a, const CellFormat *b)
{
    size_t i = 0;
    while (i < a->count && a->parts[i].column == b->parts[i].column)
        i++;
    return i == a->count && i == b->count;
}

CellFormat cell_format_usual(size_t parts)
{
    return cell_format_parse(parts == 3 ? "ni/nf/ng" : parts == 4 ? "ni/nf/ng/cpu" : "");
}

enum { LONGEST_NAME = 60 };

static const char BREAKS[] = " \t\n()[],;:.=";

static Field field_in(const char *text, size_t length)
{
    char name[LONGEST_NAME] = "";
    memcpy(name, text, length < sizeof name ? length : 0);
    return cell_format_parse(name).parts[0];
}

/* The longest name that ends at a slash. */
static Field field_before(const char *note, const char *slash)
{
    const char *first = slash;
    while (first > note && first[-1] != '/' && slash - first < LONGEST_NAME)
        first--;
    for (; first < slash; first++) {
        const bool begins_word = first == note || first[-1] == '/' || strchr(BREAKS, first[-1]);
        const Field field = begins_word ? field_in(first, (size_t)(slash - first)) : (Field){0};
        if (field.match)
            return field;
    }
    return (Field){0};
}

/* The longest name that begins a text. */
static Field field_after(const char *text, size_t length)
{
    for (size_t end = length < LONGEST_NAME ? length : LONGEST_NAME; end > 0; end--) {
        const Field field =
            end == length || strchr(BREAKS, text[end]) ? field_in(text, end) : (Field){0};
        if (field.match)
            return field;
    }
    return (Field){0};
}

static bool is_one_word(const char *text, size_t length)
{
    const char *first = text + strspn(text, " "), *end = first + strcspn(first, " /");
    return end + strspn(end, " ") == text + length;
}

/* The names on both sides of a slash, and of those that follow with only a name between them.
 * Moves `slash` on to the next one after that, or to NULL. */
static CellFormat read_chain(const char *note, const char **slash)
{
    CellFormat format = {.parts = {field_before(note, *slash)}, .count = 1};
    for (bool linked = true; linked && *slash && format.count < MAX_PARTS;) {
        const char *text = *slash + 1;
        const size_t length = strcspn(text, "/");
        format.parts[format.count++] = field_after(text, length);
        linked = field_in(text, length).match || is_one_word(text, length);
        *slash = text[length] ? text + length : NULL;
    }
    return format;
}

CellFormat note_cell_format(const char *note)
{
    CellFormat best = {0};
    for (const char *slash = strchr(note, '/'); slash;) {
        const CellFormat format = read_chain(note, &slash);
        if (cell_format_costs(&format) > cell_format_costs(&best))
            best = format;
    }
    return best;
}

/* A unit counts after the name of a time: next to it, in brackets, or after "in". So neither
 * "a time limit of 5 minutes" nor a method called MS is one. */
double note_time_unit(const char *note)
{
    bool timed = false, introduced = false;
    for (const char *rest = note; *rest;) {
        const size_t length = strcspn(rest, " \t\n()[],;:.=/");
        char word[LONGEST_NAME] = "";
        memcpy(word, rest, length < sizeof word ? length : 0);
        const double unit = time_unit_from_word(word);
        if (unit > 0 && introduced && (timed || name_ends_with(word, "seconds")))
            return unit;
        const bool names_time = word_names_time(word);
        timed = names_time || (timed && !names_equal(word, "limit"));
        if (length > 0)
            introduced = names_time || names_equal(word, "in");
        rest += length;
        introduced |= *rest == '(' || *rest == '[';
        rest += *rest != '\0';
    }
    return 0;
}
