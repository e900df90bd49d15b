/* What a value such as `adaptive, powell, mod(k, 10) == 0` asks for. Private. */
#ifndef EXPERIMENT_CONFIG_RESTARTS_H
#define EXPERIMENT_CONFIG_RESTARTS_H

#include "experiment/config/builder.h"

typedef struct {
    Definitions conditions;  /* formulas, to be compiled with the direction's */
    const RestartRule *rule; /* for the words that no formula can stand for */
    const char *text;        /* for the explicit form */
} RestartChoice;

/* `value` may be NULL. `named` are the method's own values, any of which may be a condition. */
bool restarts_read(Builder *builder, const Definition *value, const Definitions *named,
                   RestartChoice *choice);

#endif
