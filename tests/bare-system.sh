#!/bin/sh
# Runs the README's commands in a fresh clone on a bare Debian system. Run it from the root of the
# checkout, as root. BARE may name a system that debootstrap has already made, which is then copied.
set -eu
root=$(mktemp -d)
trap 'rm -rf --one-file-system "$root"' EXIT

if [ -n "${BARE-}" ]; then
    cp -a "$BARE/." "$root"
else
    debootstrap --variant=minbase bookworm "$root" >/dev/null
fi
git clone --quiet . "$root/cgbench"

# The commands run as root, and a bare system has no sudo. Nobody is there to answer apt's question.
# shellcheck disable=SC2016
sed -n '/^```sh setup$/,/^```$/{/^```/!p}' README.md | sed 's/sudo //g' >"$root/commands"
echo 'APT::Get::Assume-Yes "true";' >"$root/etc/apt/apt.conf.d/yes"
unshare --mount --root="$root" --mount-proc --wd=/cgbench \
    env -i HOME=/root PATH=/usr/local/bin:/usr/sbin:/usr/bin sh -ec '
        apt-get update -qq && apt-get install -qq make
        . /commands
        mkdir /home/reader && cd /home/reader
        /cgbench/tests/manual/follow.sh /cgbench/README.md /usr/local'
echo "The README's commands work on a bare Debian system."
