#include "core/search/ranges.h"

#include <math.h>

#include "core/base/number.h"

static bool out_of_range(const char *name, double value, double low, double high, bool closed,
                         Place place, Error *error)
{
    error_set(error, EXIT_BAD_INPUT, place, "%s is %s, expected ", name, number_text(value).text);
    if (isinf(high))
        error_append(error, "%s %s %s", name, closed ? ">=" : ">", number_text(low).text);
    else
        error_append(error, closed ? "%s <= %s <= %s" : "%s < %s < %s", number_text(low).text, name,
                     number_text(high).text);
    return false;
}

bool range_open(const char *name, double value, double low, double high, Place place, Error *error)
{
    return (low < value && value < high) ||
           out_of_range(name, value, low, high, false, place, error);
}

bool range_closed(const char *name, double value, double low, double high, Place place,
                  Error *error)
{
    return (low <= value && value <= high) ||
           out_of_range(name, value, low, high, true, place, error);
}

bool range_count(const char *name, double value, double most, Place place, Error *error)
{
    return (value >= 1 && value <= most && value == floor(value)) ||
           fail_input(error, place, "%s is %s, expected a whole number from 1 to %.0f", name,
                      number_text(value).text, most);
}

bool range_ordered(const char *lesser_name, double lesser, const char *greater_name, double greater,
                   double high, Place place, Error *error)
{
    return range_open(lesser_name, lesser, 0, high, place, error) &&
           range_open(greater_name, greater, 0, high, place, error) &&
           (lesser < greater ||
            fail_input(error, place, "%s is %s and %s is %s, expected 0 < %s < %s < %s",
                       lesser_name, number_text(lesser).text, greater_name,
                       number_text(greater).text, lesser_name, greater_name,
                       number_text(high).text));
}

bool range_idle(const Setting *setting, double value, const char *when, Place place, Error *error)
{
    return value == setting->default_value ||
           fail_input(error, place, "%s is %s but has no effect with %s, expected it left out",
                      setting->name, number_text(value).text, when);
}
