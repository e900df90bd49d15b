/* A folder's config.ini -> what its report is to say and do. Nothing that it names is loaded. */
#ifndef REPORT_SETUP_H
#define REPORT_SETUP_H

#include "experiment/config/ini.h"
#include "report/report.h"

bool report_options_from(const Ini *config, ReportOptions *options, Error *error);

/* `config` is an explicit config, which has the formulas of the method's search. */
MethodNote method_note(const Ini *config, const MethodSpec *spec, const char *label);

#endif
