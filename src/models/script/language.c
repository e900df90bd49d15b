#include "models/script/language.h"

#include "system/embed.h"

EMBED(python_driver, "src/models/script/driver.py");
EMBED(octave_driver, "src/models/script/driver.m");

const Language languages[] = {
    {.key = "python",
     .ending = ".py",
     .name = "Python",
     .command = "python3",
     .arguments = (const char *const[]){"-u", "-B", "-c", NULL},
     .before = "",
     .driver = python_driver,
     .after = "",
     .shares_memory = true,
     .names_arguments = true,
     .outputs_open = "",
     .outputs_close = "",
     .unwanted = "_"},
    {.key = "octave",
     .ending = ".m",
     .name = "Octave",
     .command = "octave-cli",
     .arguments =
         (const char *const[]){"--quiet", "--no-init-file", "--no-history", "--eval", NULL},
     .before = "1;\n", /* makes a script of a file of functions */
     .driver = octave_driver,
     .after = "cgbench_driver();",
     .computes_with_text = true,
     .outputs_open = "[",
     .outputs_close = "]",
     .unwanted = "~"},
    {0},
};
