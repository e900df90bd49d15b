/* The processor's name. */
#ifndef SYSTEM_PROCESSOR_H
#define SYSTEM_PROCESSOR_H

#include "core/base/memory.h"

/* From the text of /proc/cpuinfo. Unlike cores are all named: "Arm Cortex-A55 + Arm Cortex-A76". */
const char *processor_name(Arena *arena, const char *cpuinfo);

#endif
