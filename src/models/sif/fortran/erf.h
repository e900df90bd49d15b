/* The error functions of Fortran 2008, as nodes of a graph. Private to this folder. */
#ifndef MODELS_SIF_FORTRAN_ERF_H
#define MODELS_SIF_FORTRAN_ERF_H

#include "core/formula/graph.h"

Node fortran_erf(Graph *graph, Node x);
Node fortran_erfc(Graph *graph, Node x);
/* exp(x^2) erfc(x), which does not underflow as x grows. */
Node fortran_erfc_scaled(Graph *graph, Node x);

#endif
