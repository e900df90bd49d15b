#include "core/vector/storage.h"

#include <stdint.h>
#include <sys/mman.h>

/* A load waits for an earlier store whose address has the same last 12 bits, and equal offsets in
 * a page also share cache sets. So each vector starts STAGGER bytes further into its page. */
enum { PAGE = 4096, STAGGER = 9 * 64, PER_PAGE = PAGE / sizeof(double) };

static void prefer_huge_pages(void *first_page, size_t bytes)
{
    const size_t two_huge_pages = (size_t)4 << 20;
    if (bytes >= two_huge_pages)
        (void)madvise(first_page, bytes, MADV_HUGEPAGE); /* a hint, which may be refused */
}

double *vector_reserve(VectorStore *store)
{
    const size_t n = store->n, slack = n >= PER_PAGE / 2 ? 2 * PER_PAGE : 0;
    char *memory = arena_try_alloc(store->arena, n + slack, sizeof(double));
    store->exhausted |= !memory;
    if (memory && slack) {
        memory += -(uintptr_t)memory % PAGE;
        prefer_huge_pages(memory, n * sizeof(double));
        memory += store->count * STAGGER % PAGE;
    }
    store->count++;
    return (double *)memory;
}

double *vector_new(VectorStore *store)
{
    double *vector = vector_reserve(store);
    for (size_t i = 0; vector && i < store->n; i += PER_PAGE)
        vector[i] = 0;
    return vector;
}

double vector_bytes(size_t n)
{
    return (double)n * sizeof(double) + 3.0 * (double)PAGE;
}
