/* CUTEst's decoder hands a problem on as text, and so rounds its numbers. The problems that papers
 * report on are the rounded ones, and some are sensitive enough to show it. */
#ifndef MODELS_SIF_ROUNDING_H
#define MODELS_SIF_ROUNDING_H

/* A coefficient, constant, weight, parameter, start or reciprocal scale: 11 significant digits. */
double rounded_datum(double value);

/* A coefficient of an internal variable: five decimals, read as a single-precision literal. */
double rounded_transform(double value);

#endif
