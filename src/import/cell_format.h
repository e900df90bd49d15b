/* What the parts of a cell such as 26/118/97/0.08 are. The manual and the messages call the
 * text that says so a legend; in the code that word is kept for plots. */
#ifndef IMPORT_CELL_FORMAT_H
#define IMPORT_CELL_FORMAT_H

#include <stddef.h>

#include "import/words.h"

enum { MAX_PARTS = 8 };

/* With no parts, it is not known. */
typedef struct {
    Field parts[MAX_PARTS];
    size_t count;
} CellFormat;

/* From text such as "NI/NF/CPU" or "iterations". Parts that are not known are kept, to be skipped.
 */
CellFormat cell_format_parse(const char *text);

/* From the end of a heading such as "VLS (NI/NF/NG)" or "VLS_time"; `name_length` gets the length
 * of what stands before it, or of the whole heading if it ends otherwise. */
CellFormat cell_format_from_heading(const char *heading, size_t *name_length);

/* From the heading of a column of one part that the other cannot read: time_VLS, as Julia joins
 * tables, or VLS_f. If there is one, `heading` and `name_length` get the method's name. */
CellFormat cell_format_from_joined(const char **heading, size_t *name_length);

/* How many of the parts are costs. */
size_t cell_format_costs(const CellFormat *format);
/* Whether they have the same parts in the same order, whatever their units. */
bool cell_formats_agree(const CellFormat *a, const CellFormat *b);

/* The papers' NI/NF/NG or NI/NF/NG/CPU, for a cell of three or four parts. */
CellFormat cell_format_usual(size_t parts);

/* The cell format of several parts that stands among the words of a title or note, as in "Table 1:
 * NF / NG / CPU time". */
CellFormat note_cell_format(const char *note);

/* The unit of time that a title or note names, as in "CPU in milliseconds", per second; 0 if it
 * names none. */
double note_time_unit(const char *note);

#endif
