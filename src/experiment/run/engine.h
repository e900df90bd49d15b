/* Tells one version of the numerical code from another, so that no stale result is reused. */
#ifndef EXPERIMENT_RUN_ENGINE_H
#define EXPERIMENT_RUN_ENGINE_H

/* A checksum of that code's source, which scripts/make/engine.mk computes. */
extern const char engine_checksum[];

#endif
