/* Loading the plug-ins that the tests' build made. */
#ifndef PLUGIN_LOADING_H
#define PLUGIN_LOADING_H

#include "models/plugin/plugin.h"
#include "support/sandbox.h"

#define CHAIN "examples/plugins/chain.so"
#define SECANT "examples/plugins/secant.so"
#define GSL "examples/plugins/gsl.so"
#define DENOISE "examples/denoise/denoise.so"
#define UNRULY "tests/plugin/faulty/unruly.so"
#define MALFORMED "tests/plugin/faulty/malformed.so"

const char *built_path(Sandbox *sandbox, const char *library);

/* The problem MINE. `parameters`, such as "n = 4; mode = 1", stand on line 7 of a config in the
 * sandbox's folder, and the library on line 6. */
const Problem *load_problem(Sandbox *sandbox, const char *library, const char *parameters);
/* The message with which it is refused. */
const char *problem_refusal(Sandbox *sandbox, const char *library, const char *parameters);

/* At the problem's default size. */
const Objective *open_problem(Sandbox *sandbox, const Problem *problem);

/* PRP+ under a search. */
Method method_with(Sandbox *sandbox, const SearchRule *rule);
Outcome run_method(Sandbox *sandbox, Method method, const Objective *objective, Stopping stopping);

#endif
