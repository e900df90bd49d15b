/* cgbench init --from: the config that reruns somebody else's table. */
#ifndef CLI_RERUN_H
#define CLI_RERUN_H

#include "core/base/text.h"
#include "store/table.h"

/* Warns of all that it leaves out. It is an error if no instance is known. */
bool rerun_write_config(const RunTable *table, const char *path, Text *out, Error *error);

#endif
