#include "models/script/script.h"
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
     .names_functions = true,
     .shares_memory = true},
    {.key = "octave",
     .ending = ".m",
     .name = "Octave",
     .command = "octave-cli",
     .arguments =
         (const char *const[]){"--quiet", "--no-init-file", "--no-history", "--eval", NULL},
     .before = "1;\n", /* makes a script of a file of functions */
     .driver = octave_driver,
     .after = "cgbench_driver();"},
    {0},
};
