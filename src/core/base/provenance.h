/* How far a built-in formula or program has been checked against its source. */
#ifndef CORE_BASE_PROVENANCE_H
#define CORE_BASE_PROVENANCE_H

/* In order of growing doubt. */
typedef enum {
    PROVENANCE_PRIMARY,     /* compared with its authors' paper or program, or original here */
    PROVENANCE_SECOND_HAND, /* compared with a later paper, or with other people's code */
    PROVENANCE_UNCONFIRMED, /* compared with neither */
} Provenance;

#endif
