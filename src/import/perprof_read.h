/* Reading the files of perprof-py, whose header is YAML of one level, a `key: value` a line. */
#ifndef IMPORT_PERPROF_READ_H
#define IMPORT_PERPROF_READ_H

#include <stdbool.h>

#include "import/import.h"

/* Whether the text begins with a header of perprof-py's, or with a row. */
bool perprof_has_header(const char *text);
bool perprof_has_rows(const char *text);
/* Whether every line is such a row or a comment, so that none can be a header of columns. */
bool perprof_has_only_rows(const char *text);

/* Adds the runs, and overwrites the text as it goes. */
bool perprof_read(Import *import, char *text);

#endif
