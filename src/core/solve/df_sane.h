/* The spectral residual method DF-SANE, for equations. */
#ifndef CORE_SOLVE_DF_SANE_H
#define CORE_SOLVE_DF_SANE_H

#include "core/solve/solve.h"

extern const Setting df_sane_settings[];

Method df_sane_method(const Settings *settings);

#endif
