#include "import/notes.h"

#include <string.h>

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
