#!/bin/sh
# Runs configs/league.ini, and writes all that comes from its ranking: the page, the top of it in
# README.md, and the ten methods that `methods = league` stands for. Run from the root.
# shellcheck disable=SC2016 # the backticks are text
set -eu

cgbench=${CGBENCH:-./cgbench}
out=results/league
runs=$out/runs

"$cgbench" run configs/league.ini -o "$runs" >/dev/null
(cd "$runs" && gnuplot ranking.gp)
cp "$runs/ranking.svg" "$out/"

# The ranked table of table.md, and the paragraphs that explain its columns.
awk '/^\| rank \|/ { on = 1 } on && /^(#|A single problem)/ { exit } on' \
    "$runs/table.md" >"$runs/ranked.md"
[ "$(grep -c '^| [0-9]' "$runs/ranked.md")" -ge 10 ] ||
    { echo "$runs/table.md has no ranked table" >&2; exit 1; }

{
    cat <<'END'
# The league

`make league` writes this page from [configs/league.ini](../../configs/league.ini).
[docs/background/league.md](../../docs/background/league.md) says how to read it.

```ini
END
    grep -E '^(problems|tolerance|norm|max_)' configs/league.ini
    printf '```\n\n![The first twenty, with their intervals](ranking.svg)\n\n'
    cat "$runs/ranked.md"
} >"$out/README.md"

{
    printf '%s\n' '/* The first ten of results/league/README.md. `make league` writes both. */' \
        '#ifdef LEAGUE'
    grep '^| [0-9]' "$runs/ranked.md" | head -n 10 | cut -d'|' -f3 |
        sed 's/\\//g; s/^ \(.*\) $/LEAGUE("\1")/'
    echo '#endif'
} >"$runs/league_rows.h"
cmp -s "$runs/league_rows.h" src/experiment/config/league_rows.h ||
    cp "$runs/league_rows.h" src/experiment/config/

# The README's table, found by its heading, gets five rows of four columns.
head -n 7 "$runs/ranked.md" | cut -d'|' -f1-3,5,8 |
    sed "s/\$/|/; 1s/ where both solve / cost over CG-DESCENT-6's /" | awk '
    NR == FNR { top = top $0 "\n"; next }
    /^\| rank \|/ { printf "%s", top; replacing = 1 }
    !/^\|/ { replacing = 0 }
    !replacing' - README.md >"$runs/README.md"
cp "$runs/README.md" README.md
echo "The ranking is in $out/README.md, and all the runs are in $runs."
