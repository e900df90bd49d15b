#include "system/processor.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/string_list.h"

/* An Arm core gives only the numbers of its main ID register, as util-linux's lscpu lists them. A
 * row without a part names the implementer. */
static const struct {
    long implementer, part;
    const char *name;
} arm_cores[] = {
    {0x41, -1, "Arm"},
    {0x41, 0xd03, "Cortex-A53"},
    {0x41, 0xd05, "Cortex-A55"},
    {0x41, 0xd07, "Cortex-A57"},
    {0x41, 0xd08, "Cortex-A72"},
    {0x41, 0xd09, "Cortex-A73"},
    {0x41, 0xd0b, "Cortex-A76"},
    {0x41, 0xd0c, "Neoverse-N1"},
    {0x41, 0xd40, "Neoverse-V1"},
    {0x41, 0xd41, "Cortex-A78"},
    {0x41, 0xd49, "Neoverse-N2"},
    {0x41, 0xd4f, "Neoverse-V2"},
    {0x41, 0xd84, "Neoverse-V3"},
    {0x41, 0xd8e, "Neoverse-N3"},
    {0x43, -1, "Cavium"},
    {0x43, 0x0af, "ThunderX2"},
    {0x46, -1, "Fujitsu"},
    {0x46, 0x001, "A64FX"},
    {0x48, -1, "HiSilicon"},
    {0x48, 0xd01, "TaiShan-v110"},
    {0x4e, -1, "NVIDIA"},
    {0x51, -1, "Qualcomm"},
    {0x61, -1, "Apple"},
    {0xc0, -1, "Ampere"},
    {0xc0, 0xac3, "Ampere-1"},
};

/* Numbers that have no row still tell one processor from another. */
static const char *arm_name(Arena *arena, long implementer, long part)
{
    const char *maker = arena_printf(arena, "Arm implementer 0x%02lx", implementer);
    const char *core = arena_printf(arena, "part 0x%03lx", part);
    for (size_t i = 0; i < COUNT_OF(arm_cores); i++) {
        if (arm_cores[i].implementer == implementer && arm_cores[i].part < 0)
            maker = arm_cores[i].name;
        else if (arm_cores[i].implementer == implementer && arm_cores[i].part == part)
            core = arm_cores[i].name;
    }
    return arena_printf(arena, "%s %s", maker, core);
}

const char *processor_name(Arena *arena, const char *cpuinfo)
{
    const char *model = NULL;
    StringList cores = {0};
    long implementer = 0;
    char *rest = arena_copy(arena, cpuinfo);
    for (const char *line; (line = strsep(&rest, "\n"));) {
        const char *colon = strchr(line, ':');
        if (!colon)
            continue;
        if (strstr(line, "CPU implementer") == line)
            implementer = strtol(colon + 1, NULL, 16);
        else if (strstr(line, "CPU part") == line)
            strings_add_once(arena, &cores,
                             arm_name(arena, implementer, strtol(colon + 1, NULL, 16)));
        else if (!model && strstr(line, "model name") == line)
            model = trimmed_copy(arena, colon + 1, strcspn(colon + 1, "\t"));
    }
    /* On Arm the model, if there is one, is only "ARMv8 Processor". */
    return cores.count > 0 ? strings_join(arena, &cores, " + ")
           : model         ? model
                           : "unknown processor";
}
