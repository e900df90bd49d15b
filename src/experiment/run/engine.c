#include "experiment/run/engine.h"

#include <sleef.h>

#define QUOTED(token) #token
#define TEXT_OF(macro) QUOTED(macro)

/* Another SLEEF may round an elementary function the other way. */
const char engine_checksum[] =
    CGBENCH_ENGINE " SLEEF " TEXT_OF(SLEEF_VERSION_MAJOR) "." TEXT_OF(SLEEF_VERSION_MINOR);
