#include "report/analysis/student.h"

#include <math.h>

#include "core/vector/elementary.h"

/* With t = sqrt(freedom) tan(a), the density of a is proportional to cos(a)^(freedom - 1), whose
 * integral is a finite series in cos(a)^2. */
double student_tails(double t, size_t freedom)
{
    const double angle = real_atan(fabs(t) / sqrt((double)freedom));
    const double sine = real_sin(angle), cosine = real_cos(angle);
    const size_t odd = freedom % 2;
    double sum = 0, term = odd ? cosine : 1;
    for (size_t power = odd; power + 2 <= freedom && term > 1e-20; power += 2) {
        sum += term;
        term *= cosine * cosine * (double)(power + 1) / (double)(power + 2);
    }
    const double inside = odd ? (angle + sine * sum) * 2 / PI : sine * sum;
    return fmax(0, 1 - inside);
}

double student_critical(double chance, size_t freedom)
{
    double low = 0, high = 0x1p20;
    for (int halving = 0; halving < 60; halving++) {
        const double middle = (low + high) / 2;
        if (student_tails(middle, freedom) > chance)
            low = middle;
        else
            high = middle;
    }
    return high;
}
