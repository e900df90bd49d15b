/* The restart rules that serve any direction. */
#ifndef CORE_SOLVE_RESTART_H
#define CORE_SOLVE_RESTART_H

#include "core/solve/direction.h"

/* These restart after 6n steps, and when f has begun to behave as a quadratic since the last
 * restart, for then conjugacy needs a fresh start. CG_DESCENT 6 asks more of f than Dai and Kou do,
 * and also follows the search's advice. */
extern const RestartRule restart_adaptive, restart_dai_kou;

/* Restarts on the conditions among a direction's formulas, for a method that goes along another
 * direction. */
const RestartRule *restart_as(Arena *arena, Direction conditions);

/* Restarts whenever one of the two is due. */
const RestartRule *restart_either(Arena *arena, const RestartRule *one, const RestartRule *other);

#endif
