#!/bin/sh
# Checks the shape of the source: a room includes only itself and the rooms before it, and no
# modules or folders include each other in a circle. A module is a .c file with its .h file.
set -eu
export LC_ALL=C

rooms="core system models store import experiment report cli"

# A line "FROM TO" for each include of the project's own files. problems/ belongs to models.
includes() {
    grep -rE '^ *# *include "' --include='*.[ch]' src problems |
        sed -E 's/^([^:]*):[^"]*"([^"]*)".*/\1 \2/' | while read -r from name; do
        for to in "${from%/*}/$name" "src/$name" "problems/$name"; do
            [ ! -f "$to" ] || { echo "$from $to"; break; }
        done
    done
}

edges=$(includes)
status=0

echo "$edges" | awk -v rooms="$rooms" '
    function rank(path, parts) {
        split(path, parts, "/")
        return order[parts[1] == "problems" ? "models" : parts[2]]
    }
    BEGIN { for (i = split(rooms, names); i > 0; i--) order[names[i]] = i }
    !rank($1) { print $1 " is in no room"; bad = 1; next }
    rank($2) > rank($1) || $2 ~ /\.\./ { print $1 " includes " $2 ", of a later room"; bad = 1 }
    END { exit bad }' || status=1

# tsort names the members of each circle, and fails if there is one.
echo "$edges" | sed -E 's/\.[ch]( |$)/\1/g' | tsort >/dev/null || status=1
echo "$edges" | sed -E 's,/[^/ ]*( |$),\1,g' | tsort >/dev/null || status=1

[ $status -ne 0 ] || echo "Each room includes only those before it, and no includes form a circle."
exit $status
