/* What the columns mean, from the user's list: problem,n,-,OLD:ni/nf,NEW:ni/nf. */
#ifndef IMPORT_STATED_COLUMNS_H
#define IMPORT_STATED_COLUMNS_H

#include "import/sheet.h"

/* Whether the list has an item for each column. */
bool list_fits_grid(const StringList *list, const CellGrid *grid);
/* A heading such as |g| may suggest the wrong delimiter. This gives another one if the list fits
 * the text only under that. */
char list_delimiter(const StringList *list, const char *text, char likely);
/* Leaves the rows collected. */
bool sheet_from_list(Sheet *sheet, const StringList *list);

#endif
