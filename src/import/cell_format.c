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
