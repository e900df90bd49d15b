/* A folder's config.ini -> what its report is to say and do. Nothing that it names is loaded. */
#ifndef REPORT_SETUP_H
#define REPORT_SETUP_H

#include "experiment/config/ini.h"
#include "report/report.h"

bool report_options_from(const Ini *config, ReportOptions *options, Error *error);

/* The note on one [method] section of an explicit config. */
MethodNote method_note(const Ini *config, const Section *section);

#endif
