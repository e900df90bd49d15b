/* Lines of a [problem] that draw random numbers, such as A = 0.4*randn(m, n). Private. */
#ifndef EXPERIMENT_CONFIG_RANDOM_DATA_H
#define EXPERIMENT_CONFIG_RANDOM_DATA_H

#include "experiment/config/builder.h"
#include "models/formula/named_list.h"

/* Whether a formula calls rand or randn. */
bool is_random_data(const char *text);

typedef struct {
    const Definitions *lines; /* the section's, whose numbers a line may read */
    size_t rows;              /* of its data file, or 0 */
    StringList *used;         /* gets the names of the lines that were read */
} RandomSection;

/* Computes the entries of one line. They depend on the experiment's seed, the section's `draw` and
 * the line's name, and on nothing else. Sets *is_number for a line whose calls have no sizes. */
bool random_data_read(Builder *builder, const RandomSection *section, const Definition *line,
                      NamedList *list, bool *is_number);

#endif
