/* What is read of the machine, from files laid out as the kernel's documentation gives them. */
#include "support/sandbox.h"
#include "system/machine.h"

static GroupLimits limits_of(Sandbox *sandbox, const char *const (*files)[2])
{
    sandbox_succeed(sandbox, "rm -rf proc sys");
    for (; (*files)[0]; files++)
        sandbox_write(sandbox, (*files)[0], (*files)[1]);
    return group_limits(sandbox->folder);
}

static void the_least_limit_above_a_group_holds(void **state)
{
    GroupLimits limits = limits_of(
        *state, (const char *const[][2]){{"proc/self/cgroup", "0::/job/step\n"},
                                         {"sys/fs/cgroup/job/memory.max", "3000\n"},
                                         {"sys/fs/cgroup/job/cpu.max", "max 100000\n"},
                                         {"sys/fs/cgroup/job/step/memory.max", "max\n"},
                                         {"sys/fs/cgroup/job/step/cpu.max", "250000 100000\n"},
                                         {0}});
    assert_true(limits.memory == 3000 && limits.cores == 2.5);

    limits = limits_of(*state,
                       (const char *const[][2]){
                           {"proc/self/cgroup",
                            "7:cpuset:/other\n5:memory:/slurm/job\n4:cpu,cpuacct:/slurm\n0::/\n"},
                           {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
                           {"sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes", "4096\n"},
                           {"sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n"},
                           {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"},
                           {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"},
                           {"sys/fs/cgroup/cpu/slurm/cpu.cfs_quota_us", "150000\n"},
                           {"sys/fs/cgroup/cpu/slurm/cpu.cfs_period_us", "50000\n"},
                           {0}});
    assert_true(limits.memory == 4096 && limits.cores == 3);
}

static void a_container_finds_its_limit_at_the_mount_point(void **state)
{
    GroupLimits limits = limits_of(
        *state, (const char *const[][2]){{"proc/self/cgroup", "9:memory:/docker/0123:x\n"},
                                         {"sys/fs/cgroup/memory/memory.limit_in_bytes", "8192\n"},
                                         {0}});
    assert_true(limits.memory == 8192 && limits.cores == INFINITY);
    limits = limits_of(*state, (const char *const[][2]){{0}});
    assert_true(limits.memory == INFINITY && limits.cores == INFINITY);
}

#define ARM_CORE(implementer, part)                                                             \
    "processor\t: 0\nCPU implementer\t: " implementer "\nCPU variant\t: 0x3\nCPU part\t: " part \
    "\n\n"

static void processors_are_named(void **state)
{
    static const char *const cases[][2] = {
        {"model\t\t: 1\nmodel name\t: AMD EPYC 7763\nmodel name\t: AMD EPYC 7763\n",
         "AMD EPYC 7763"},
        {ARM_CORE("0x41", "0xd0c") ARM_CORE("0x41", "0xd0c"), "Arm implementer 0x41 part 0xd0c"},
        {"model name\t: ARMv8 Processor\n" ARM_CORE("0x41", "0xd05") ARM_CORE("0x41", "0xd0b"),
         "Arm implementer 0x41 part 0xd05 + Arm implementer 0x41 part 0xd0b"},
        {ARM_CORE("0x46", "0x001"), "Arm implementer 0x46 part 0x001"},
        {"", "unknown processor"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(processor_name(&((Sandbox *)*state)->arena, cases[i][0]), cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_least_limit_above_a_group_holds),
        sandbox_test(a_container_finds_its_limit_at_the_mount_point),
        sandbox_test(processors_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
