/* The order of numbers, for qsort. */
#ifndef REPORT_ANALYSIS_ORDER_H
#define REPORT_ANALYSIS_ORDER_H

static inline int numbers_compare(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

#endif
