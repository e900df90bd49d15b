/* Advice to the system on memory. */
#ifndef CORE_VECTOR_PAGES_H
#define CORE_VECTOR_PAGES_H

#include <stddef.h>
#include <sys/mman.h>

static inline void prefer_huge_pages(void *first_page, size_t bytes)
{
    const size_t two_huge_pages = (size_t)4 << 20;
    if (bytes >= two_huge_pages)
        (void)madvise(first_page, bytes, MADV_HUGEPAGE); /* a hint, which may be refused */
}

#endif
