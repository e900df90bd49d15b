#include "core/solve/basis.h"

#include <string.h>

enum { PART = 256 }; /* the components that are combined at a time */

Basis basis_open(VectorStore *store, size_t older)
{
    Basis basis = {.n = store->n, .older = older};
    for (size_t j = 0; j < older; j++) {
        basis.recalled[j] = vector_new(store);
        basis.kept[j] = vector_new(store);
    }
    return basis;
}

void basis_reset(Basis *basis)
{
    for (size_t j = 0; j < basis->older; j++)
        memset(basis->kept[j], 0, basis->n * sizeof(double));
}

void basis_advance(Basis *basis, const LastStep *step)
{
    basis->g = step->g;
    basis->p = step->p;
    basis->d = step->d;
    basis->s = step->s;
    for (size_t j = 0; j < basis->older; j++) {
        double *const free_now = basis->recalled[j];
        basis->recalled[j] = basis->kept[j];
        basis->kept[j] = free_now;
    }
}

/* Returns any basis vector but y, which is not in memory. */
static const double *stored(const Basis *basis, size_t u)
{
    if (u >= BASIS_OLDER)
        return basis->recalled[u - BASIS_OLDER];
    const double *const vectors[] = {
        [BASIS_G] = basis->g, [BASIS_P] = basis->p, [BASIS_D] = basis->d, [BASIS_S] = basis->s};
    return vectors[u];
}

double basis_product(const Basis *basis, size_t u, size_t v)
{
    const double *older = stored(basis, v), *g = basis->g, *p = basis->p;
    if (u != BASIS_Y)
        return vector_dot(basis->n, stored(basis, u), older);
    double product = 0;
    SUM_OVER(product, i, 0, basis->n, older[i] * (g[i] - p[i]));
    return product;
}

/* Combines the components from `first` on. Returns how many they are. */
static size_t combine_part(const Basis *basis, const double *factors, size_t first,
                           double part[PART])
{
    const size_t count = basis->n - first < PART ? basis->n - first : PART;
    memset(part, 0, count * sizeof *part);
    for (size_t u = 0; u < BASIS_OLDER + basis->older; u++) {
        const double factor = factors[u];
        if (factor == 0)
            continue;
        if (u == BASIS_Y) {
            const double *g = basis->g + first, *p = basis->p + first;
            INDEPENDENT
            for (size_t i = 0; i < count; i++)
                part[i] += factor * (g[i] - p[i]);
        } else {
            const double *v = stored(basis, u) + first;
            INDEPENDENT
            for (size_t i = 0; i < count; i++)
                part[i] += factor * v[i];
        }
    }
    return count;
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

void basis_keep(Basis *basis, size_t place, const double *factors)
{
    static const double zero[MAX_BASIS] = {0};
    bool finite = true;
    for (size_t u = 0; u < MAX_BASIS; u++)
        finite &= isfinite(factors[u]) != 0;
    basis_combine(basis, finite ? factors : zero, basis->kept[place]);
}
