/* The machine that this process runs on. */
#ifndef SYSTEM_MACHINE_H
#define SYSTEM_MACHINE_H

#include <stddef.h>

/* The processor and the system, such as "AMD EPYC under Linux x86_64". */
const char *machine_description(void);

/* Those that this process may use, and that its quota keeps busy. */
size_t machine_cores(void);

/* In bytes, and infinite if the system does not say: what this process and its children may use
 * together, as in a container or a batch job; and what each may, as under `ulimit -v`. */
double machine_memory(void);
double process_memory(void);
/* The latter, less what the process has now. */
double process_memory_left(void);

/* In columns; 0 if standard output is no terminal. */
size_t terminal_width(void);

#endif
