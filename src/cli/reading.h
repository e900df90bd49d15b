/* The options with which commands read other people's tables. */
#ifndef CLI_READING_H
#define CLI_READING_H

#include "cli/command.h"
#include "import/printed_ratios.h"
#include "import/read.h"

/* clang-format off */
#define OPTIONS_READING                                                                          \
    {.name = "columns", .value = "LIST", .help = "what each column of a file is, in order"},     \
    {.name = "solved", .value = "WORDS", .help = "statuses that are successes", .repeats = true}, \
    {.name = "failed", .value = "WORDS", .help = "statuses or marks that are failures",          \
     .repeats = true},                                                                           \
    {.name = "rename", .value = "OLD=NEW", .help = "rename a method, a problem or a column",     \
     .repeats = true},                                                                           \
    {.name = "tables", .value = "LIST", .help = "read only these tables or sheets of a file"},   \
    {.name = "solved-if", .value = "FORMULA",                                                    \
     .help = "a run is solved only if this holds, as in 'gnorm <= 1e-6'"},                       \
    {.name = "blank", .value = "MEANING", .help = "a blank cell is missing (default) or failed"}, \
    {.name = "repeats", .value = "WHICH", .help = "of several rows for one run, keep the first or last"}, \
    {.name = "transpose", .help = "rows and columns change places before anything else"},        \
    {.name = "titles", .help = "each table's title names its problem, or else its method"},      \
    {.name = "decimal", .value = "MARK", .help = "the decimal mark is a point or a comma"},      \
    {.name = "header-rows", .value = "N", .help = "under --columns, the rows above the runs"}
/* clang-format on */

bool reading_options(const Arguments *arguments, ReadOptions *options, Error *error);
/* A sentence that gives the options as they were typed, for a report; NULL if there were none. */
const char *reading_sentence(const Arguments *arguments);
/* Fails if --rename has a name that the reading did not meet. */
bool reading_check_renames(const ReadOptions *options, Error *error);

/* Reads one file under the options. */
bool reading_table(const Arguments *arguments, const char *path, RunTable *table, Error *error);

typedef struct {
    const char *path;
    RunTable table;
    PrintedRatios ratios;
} PrintedTable;

/* The same for a printed table and its ratios. */
bool reading_printed(const Arguments *arguments, const char *path, PrintedTable *printed,
                     Error *error);

/* Puts the table and its ratios under the names of `ours`. `notes` gets sentences on its names and
 * on its impossible cells. */
void reading_match_printed(const Arguments *arguments, PrintedTable *table, const RunTable *ours,
                           StringList *notes);

#endif
