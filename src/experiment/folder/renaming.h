/* --rename, for the methods and problems of results folders. */
#ifndef EXPERIMENT_FOLDER_RENAMING_H
#define EXPERIMENT_FOLDER_RENAMING_H

#include "experiment/folder/sources.h"

/* Carries out the renames that no file has used, in the runs and in the config, and marks those
 * that it uses. A name stands for a whole label, or else for every label that begins with it and a
 * bracket, as HS2 does for HS2(rho=1). */
bool sources_rename(Sources *sources, ReadOptions *options, Error *error);

#endif
