#include "core/formula/source.h"

Place location_place(SourceLocation location)
{
    for (size_t i = 0; i < location.offset && location.place.line > 0; i++)
        location.place.line += location.text[i] == '\n';
    return location.place;
}

void location_show(SourceLocation location, Error *error)
{
    error_add_caret(error, location.text, location.offset);
}
