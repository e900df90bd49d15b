/* The system's C compiler, `cc`, behind a cache in $XDG_CACHE_HOME/cgbench or ~/.cache/cgbench. */
#ifndef SYSTEM_COMPILER_H
#define SYSTEM_COMPILER_H

/* Compiles and loads the source, and returns the address of one of its symbols. `flags` ends with
 * NULL. It returns NULL, in silence, if there is no compiler, if that fails, or if the cache is not
 * the user's alone; and with one warning for the whole command if the cache cannot hold code that
 * runs. A process asks the compiler once for each source. */
const void *compiler_load(const char *source, const char *const *flags, const char *symbol);

#endif
