/* The system's C compiler, `cc`, behind a cache in $XDG_CACHE_HOME/cgbench or ~/.cache/cgbench. */
#ifndef SYSTEM_COMPILER_H
#define SYSTEM_COMPILER_H

/* The address of a symbol of the source, which stays loaded. `flags` ends with NULL. NULL, in
 * silence, if there is no compiler, it fails, or the cache is not the user's alone. A process asks
 * the compiler once for each source. */
const void *compiler_load(const char *source, const char *const *flags, const char *symbol);

#endif
