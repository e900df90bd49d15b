#include "core/vector/elementary_forms.h"
#include "core/vector/lanes.h"

#if VECTOR_DISPATCH
#include <sleef.h>

typedef __m512d Pack;
#define SLEEF(name) Sleef_cinz_##name##d8_u10avx512fnofma
#define SLEEF_QUICK(name) Sleef_cinz_##name##d8_u35avx512fnofma

DEFINE_FORMS(Sleef___m512d_2)

const ElementaryForms elementary_avx512 = FORMS;
#endif
