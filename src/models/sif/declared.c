#include "models/sif/declared.h"

#include "core/base/names.h"

bool declared_find(const Index *names, const char *noun, const char *name, Place place,
                   uint32_t *number, Error *error)
{
    size_t position = 0;
    if (index_find(names, name, &position)) {
        *number = (uint32_t)position;
        return true;
    }
    error_set(error, EXIT_BAD_INPUT, place, "there is no %s '%s', expected one declared earlier",
              noun, name);
    Suggestion suggestion = {.wanted = name};
    for (size_t i = 0; i < names->count && i < MOST_SUGGESTED; i++)
        suggestion_offer(&suggestion, index_name(names, i));
    error_suggest(error, &suggestion);
    return false;
}
