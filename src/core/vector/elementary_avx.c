#include "core/vector/elementary_forms.h"
#include "core/vector/lanes.h"

#if VECTOR_DISPATCH
#include <sleef.h>

typedef __m256d Pack;
#define SLEEF(name) Sleef_cinz_##name##d4_u10avx
#define SLEEF_QUICK(name) Sleef_cinz_##name##d4_u35avx

DEFINE_FORMS(Sleef___m256d_2)

const ElementaryForms elementary_avx = FORMS;
#endif
