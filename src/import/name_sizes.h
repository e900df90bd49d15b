/* Sizes at the end of names, as in valley/100 or valley_n100. Since Raydan 1 and HS_25 are names,
 * the file's other names decide. */
#ifndef IMPORT_NAME_SIZES_H
#define IMPORT_NAME_SIZES_H

#include "store/table.h"

/* The names that differ only in their last number. */
typedef struct {
    char separator;
    size_t least, most, last;
    bool marked;      /* whether n= or the like stands before the number */
    bool consecutive; /* as numbered problems are */
    bool has_round;   /* such as 100 or 1024 */
} NameFamily;

/* Starts as {0}. */
typedef struct {
    bool stated, denied; /* by the user or the heading */
    Index index;
    LIST(NameFamily) families;
    bool settled;
    bool sizes_follow[128]; /* for each separator, whether they do in all names */
} NameSizes;

typedef enum { NAME_WHOLE, NAME_SIZED, NAME_IN_DOUBT } NameReading;

/* Every name of the file is offered before any is read. */
void name_sizes_offer(Arena *arena, NameSizes *sizes, const char *name);
/* Moves the size from the instance's name to its n, if it is one. */
NameReading name_sizes_take(Arena *arena, NameSizes *sizes, Instance *instance);

#endif
