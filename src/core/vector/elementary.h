/* Elementary functions whose bits do not depend on the instruction set: SLEEF's `cinz` forms.
 * The C library's do not, so no number that reaches a table comes from them. sqrt, fabs and floor
 * are exact, and need no stand-in. */
#ifndef CORE_VECTOR_ELEMENTARY_H
#define CORE_VECTOR_ELEMENTARY_H

#include <stddef.h>

#define PI 3.14159265358979323846

double real_sin(double x);
double real_cos(double x);
double real_tan(double x);
double real_asin(double x);
double real_acos(double x);
double real_atan(double x);
double real_sinh(double x);
double real_cosh(double x);
double real_tanh(double x);
double real_exp(double x);
double real_log(double x);
double real_log2(double x);
double real_log10(double x);
double real_pow(double x, double y);
double real_atan2(double y, double x);

/* The same bits for n values at once, several times faster. An output may be the input. */
void vector_sin(size_t n, const double *x, double *out);
void vector_cos(size_t n, const double *x, double *out);
void vector_tan(size_t n, const double *x, double *out);
void vector_tanh(size_t n, const double *x, double *out);
void vector_exp(size_t n, const double *x, double *out);
void vector_log(size_t n, const double *x, double *out);

/* These are within 3.5 units in the last place, where the others are within 1, and take about half
 * the time. Their bits too are the same on every processor. */
void vector_quick_sin(size_t n, const double *x, double *out);
void vector_quick_cos(size_t n, const double *x, double *out);
void vector_quick_log(size_t n, const double *x, double *out);

/* Both for about the cost of one. The last bit may differ from that of real_sin and real_cos. */
void vector_sincos(size_t n, const double *x, double *sines, double *cosines);

#endif
