/* The config.ini of a results folder: an explicit config, and [results] on how it was made. */
#ifndef EXPERIMENT_CONFIG_RESULTS_H
#define EXPERIMENT_CONFIG_RESULTS_H

#include "core/method/spec.h"
#include "experiment/config/ini.h"

/* The format of a results folder. Raise it when an older version could misread a new folder. */
enum { FORMAT_VERSION = 3 };

/* Refuses the config of a folder that a later version wrote in a later format. */
bool results_check_format(const Ini *ini, Error *error);

/* Writes out what the config.ini of an earlier version meant by lacking a key. */
void results_upgrade(Ini *ini);

/* Gives [results] this format, the command that wrote runs.csv, the number of runs, and this
 * version unless another made them. */
void results_stamp(Ini *ini, const char *command, size_t runs);

/* Whether both folders hold runs of one experiment, as its shards do. */
bool results_of_one_experiment(const Ini *a, const Ini *b);

/* A key of [results] that holds several lines of any text. */
void results_set_lines(Ini *ini, const char *key, const StringList *lines);
StringList results_lines(const Ini *ini, const char *key);

/* The method of a section of an explicit config. No code that it names is loaded. */
MethodSpec results_method(Arena *arena, const Section *section);

/* Makes the paths of an explicit config, which start from one folder, start from another. */
void results_move_paths(Ini *ini, const char *from, const char *to);

#endif
