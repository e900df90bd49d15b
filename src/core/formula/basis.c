#include "core/formula/basis.h"

#include <math.h>
#include <string.h>

#include "core/vector/kernels.h"

enum { PART = 256 }; /* the components that are combined at a time */

double basis_product(const Basis *basis, size_t u, size_t v)
{
    const double *other = basis->vectors[v];
    const double *g = basis->vectors[BASIS_G], *p = basis->vectors[BASIS_P];
    if (u != BASIS_Y)
        return vector_dot(basis->n, basis->vectors[u], other);
    double product = 0;
    SUM_OVER(product, i, 0, basis->n, other[i] * (g[i] - p[i]));
    return product;
}

/* Component i of a basis vector, in a preconditioner's variables. */
static double scaled_component(const Basis *basis, size_t u, size_t i)
{
    const double *const *v = basis->vectors, root = sqrt(basis->scaling.b[i]);
    if (u == BASIS_D)
        return basis->scaling.stretch * root * v[u][i];
    return (u == BASIS_Y ? v[BASIS_G][i] - v[BASIS_P][i] : v[u][i]) / root;
}

/* Combines the components from `first` on. Returns how many they are. */
static size_t combine_part(const Basis *basis, const double *factors, size_t first,
                           double part[PART])
{
    const size_t count = basis->n - first < PART ? basis->n - first : PART;
    memset(part, 0, count * sizeof *part);
    for (size_t u = 0; u < basis->count; u++) {
        const double factor = factors[u];
        if (factor == 0)
            continue;
        if (basis->scaling.b) {
            for (size_t i = 0; i < count; i++)
                part[i] += factor * scaled_component(basis, u, first + i);
        } else if (u == BASIS_Y) {
            const double *g = basis->vectors[BASIS_G] + first, *p = basis->vectors[BASIS_P] + first;
            INDEPENDENT
            for (size_t i = 0; i < count; i++)
                part[i] += factor * (g[i] - p[i]);
        } else {
            const double *v = basis->vectors[u] + first;
            INDEPENDENT
            for (size_t i = 0; i < count; i++)
                part[i] += factor * v[i];
        }
    }
    return count;
}

double basis_dot(const Basis *basis, const double *factors, const double *other_factors)
{
    double part[PART], other[PART], product = 0;
    for (size_t first = 0; first < basis->n; first += PART) {
        combine_part(basis, other_factors, first, other);
        product += vector_dot(combine_part(basis, factors, first, part), part, other);
    }
    return product;
}

double basis_max_norm(const Basis *basis, const double *factors)
{
    double part[PART], largest = 0;
    for (size_t first = 0; first < basis->n && !isnan(largest); first += PART) {
        const double norm = vector_max_norm(combine_part(basis, factors, first, part), part);
        largest = norm <= largest ? largest : norm;
    }
    return largest;
}

void basis_combine(const Basis *basis, const double *factors, double *out)
{
    double part[PART];
    for (size_t first = 0; first < basis->n; first += PART)
        memcpy(out + first, part, combine_part(basis, factors, first, part) * sizeof *part);
}
