/* Reads one Fortran expression. Private to this folder. */
#ifndef MODELS_SIF_FORTRAN_PARSER_H
#define MODELS_SIF_FORTRAN_PARSER_H

#include "models/sif/fortran/intrinsics.h"

/* The expression must be a logical one if `logical`, and else a number. */
bool fortran_parse(const Fortran *fortran, const char *text, Place place, bool logical,
                   Typed *value, Error *error);

#endif
