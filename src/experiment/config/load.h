/* A config file with its overrides and the files that it includes. */
#ifndef EXPERIMENT_CONFIG_LOAD_H
#define EXPERIMENT_CONFIG_LOAD_H

#include "experiment/config/ini.h"

/* Reads `path`, unless it is NULL; applies each KEY=VALUE to [experiment]; then adds the sections
 * of the included files. */
bool config_load(Ini *ini, const char *path, const StringList *overrides, Error *error);

/* Reads one KEY=VALUE of --set. */
bool override_parse(Arena *arena, const char *override, Definition *entry, Error *error);

#endif
