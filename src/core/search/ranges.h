/* Checks of a parameter's range, with their messages. */
#ifndef CORE_SEARCH_RANGES_H
#define CORE_SEARCH_RANGES_H

#include "core/base/error.h"
#include "core/base/settings.h"

/* low < value < high */
bool range_open(const char *name, double value, double low, double high, Place place, Error *error);
/* low <= value <= high, where high may be infinite */
bool range_closed(const char *name, double value, double low, double high, Place place,
                  Error *error);
/* A whole number from 1 to `most`. */
bool range_count(const char *name, double value, double most, Place place, Error *error);
/* 0 < lesser < greater < high */
bool range_ordered(const char *lesser_name, double lesser, const char *greater_name, double greater,
                   double high, Place place, Error *error);
/* A setting that has no effect `when` must be at its default, or a sweep would repeat one method.
 */
bool range_idle(const Setting *setting, double value, const char *when, Place place, Error *error);

#endif
