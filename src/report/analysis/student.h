/* Student's t distribution, with at least one degree of freedom. */
#ifndef REPORT_ANALYSIS_STUDENT_H
#define REPORT_ANALYSIS_STUDENT_H

#include <stddef.h>

/* The chance that |T| exceeds |t|. */
double student_tails(double t, size_t freedom);

/* The t whose two tails hold `chance`, which is at least 1e-6. */
double student_critical(double chance, size_t freedom);

#endif
