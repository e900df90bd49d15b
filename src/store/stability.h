/* Whether a run's status and counts survive a change in the last bits of its start. */
#ifndef STORE_STABILITY_H
#define STORE_STABILITY_H

typedef enum { STABILITY_UNKNOWN, STABILITY_STABLE, STABILITY_ROUNDING } Stability;

#endif
