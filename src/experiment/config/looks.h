/* How methods look in tables and plots: the keys `latex` and `style` of [method] sections. */
#ifndef EXPERIMENT_CONFIG_LOOKS_H
#define EXPERIMENT_CONFIG_LOOKS_H

#include "experiment/config/ini.h"
#include "experiment/config/math_label.h"

/* Each style below STYLE_COUNT has its own colour, dashes and marker. Methods of any other are thin
 * and grey, and share one entry in the legend. A config counts the styles from 1. */
enum { STYLE_COUNT = 16 };

typedef struct {
    const char *label;
    const char *name; /* the label up to its first bracket; `math` takes its place */
    MathLabel math;   /* its members are NULL without the key `latex` */
    size_t style;     /* STYLE_COUNT without the key `style` */
} Look;

/* Only the methods that have one of the keys. */
typedef LIST(Look) Looks;

/* The lines of a [method] section of a config.ini but for the two keys. Configs were free to use
 * those words as names before they became keys, so a line is not one if a formula reads it, or if
 * the section names a script or a plug-in. With the prefix `look.` it always is. */
Definitions lines_without_looks(Arena *arena, const Section *section);

/* Takes the two keys out of a user's section, and checks them. A script or a plug-in keeps a key
 * as its parameter only if its file has that word. `lines` gets them as a config.ini has them. */
bool looks_take(Arena *arena, Section *section, Definitions *lines, Error *error);

/* Reads the [method] sections of a config.ini. */
bool looks_read(const Ini *config, Looks *looks, Error *error);

/* Finds the first name of a method with mathematics that stands in the text as a whole word, at or
 * after `from`. Returns its look and sets `start`, or returns NULL. `looks` may be NULL. */
const Look *looks_find_math(const Looks *looks, const char *text, size_t from, size_t *start);

/* The style of each method of an experiment: the one that it asks for, or else the first that no
 * method asks for and no earlier method has. So a style does not depend on what else is in a plot,
 * unless there are more methods than styles. Methods that are not `shown` get STYLE_COUNT. */
size_t *looks_styles(Arena *arena, const Looks *looks, const StringList *labels, const bool *shown);

/* The styles of some methods, which are all shown, as they are among those of an experiment. Any
 * that it lacks come after its own. */
size_t *looks_styles_among(Arena *arena, const Looks *looks, const StringList *experiment,
                           const StringList *some);

#endif
