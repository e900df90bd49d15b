#!/bin/sh
# Splits Liu's experiment with GNU parallel and with a one-node Slurm cluster on loopback, and
# compares each joined report with an unsplit run. The daemons need root; they get a host name
# and processes of their own, so they listen on localhost alone and end with this script.
set -eu

if [ "${1-}" != inside ]; then
    as_root=$([ "$(id -u)" -eq 0 ] || echo sudo)
    exec $as_root unshare --uts --pid --fork --kill-child --mount-proc "$0" inside
fi
hostname localhost
root=$(pwd)
PATH=$root:$root/scripts:$PATH:/usr/sbin
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
sed '/^published /d' "$root/configs/liu2011.ini" >sweep.ini

expect_unsplit_results() {
    cut -d, -f1-8,10- "$1/runs.csv" >counts
    cut -d, -f1-8,10- whole/runs.csv | cmp - counts
    cmp whole/ratios.csv "$1/ratios.csv"
    cmp whole/profile-ntotal.csv "$1/profile-ntotal.csv"
    echo "$2 gives the counts, ratios and profiles of an unsplit run."
}

start_slurm() {
    chmod 755 .
    mkdir state spool
    head -c 128 /dev/urandom >munge.key
    chmod 600 munge.key
    munged --force --socket="$work/munge.socket" --key-file="$work/munge.key" \
        --log-file="$work/munge.log" --pid-file="$work/munge.pid" --seed-file="$work/munge.seed"
    cat >slurm.conf <<TEXT
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort=16817
SlurmdPort=16818
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/linuxproc
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
TEXT
    echo CgroupPlugin=cgroup/v1 >cgroup.conf
    export SLURM_CONF="$work/slurm.conf"
    slurmctld
    slurmd
}

wait_for_jobs() {
    for _ in $(seq 120); do
        [ -n "$(squeue --noheader)" ] || return 0
        sleep 1
    done
    squeue
    tail slurmctld.log slurmd.log
    return 1
}

cgbench run sweep.ini -o whole --set plots=no >/dev/null

# The two lines that the manual gives.
sed -n '/^parallel /,/^cgbench report/p' "$root/docs/reference/long-runs.md" | sh -e >/dev/null
expect_unsplit_results results/sweep "GNU parallel"

start_slurm
cgbench-slurm sweep.ini 3 "it's a folder" --time=5
wait_for_jobs
expect_unsplit_results "it's a folder/report" Slurm
