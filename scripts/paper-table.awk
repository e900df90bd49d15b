# Our runs as a Markdown table, in the layout and row order of a paper's.
#
#   awk -v layout=LAYOUT -v as_solved=STATUSES -f scripts/paper-table.awk PUBLISHED.csv runs.csv
#
# The layouts are liu, liu-problems, hong, zhang-rho and zhang. No label in these files has a comma.

BEGIN { FS = "," }

FNR == 1 {
    for (i = 1; i <= NF; i++) at[$i] = i
    next
}

# The printed table gives the rows and the columns.
NR == FNR {
    key = $at["problem"] SUBSEP $at["n"] SUBSEP $at["m"]
    if (!(key in listed)) {
        listed[key]
        keys[++rows] = key
        problem[rows] = $at["problem"]
        dim[rows] = $at["problem"] == "JENSAM" ? $at["m"] : $at["n"]
        first[rows] = problem[rows] != problem[rows - 1]
    }
    if (!($at["method"] in listed)) listed[method[++methods] = $at["method"]]
    next
}

# Where the paper gives no m, ours is the default.
$at["start"] == 0 {
    ours[$at["problem"], $at["n"], $at["m"], $at["method"]] = $0
    ours[$at["problem"], $at["n"], "", $at["method"]] = $0
}

# Makes our run the current record, and says whether it is solved.
function load(row, column) {
    if (!((keys[row], method[column]) in ours)) {
        print "no run of " method[column] " on " problem[row] | "cat >&2"
        exit 1
    }
    $0 = ours[keys[row], method[column]]
    return $at["status"] == "solved"
}

function counts(separator) { return $at["ni"] separator $at["nf"] separator $at["ng"] }

function heading(cells,    count, parts, rule) {
    for (count = split(cells, parts, "[|]"); count > 1; count--) rule = rule " ---: |"
    print "| " cells " |\n| --- |" rule
}

# Where the paper would print the counts of a failure, we print them with a dagger.
function cell(solved, time_format, failure) {
    if (!solved && !index(", " as_solved ", ", ", " $at["status"] ", ")) return failure
    return counts("/") (time_format ? sprintf(time_format, $at["cpu"]) : "") (solved ? "" : " †")
}

function wide(lead, time_format, failure,    row, column, line, number) {
    for (column = 1; column <= methods; column++) lead = lead " | " method[column]
    heading(lead)
    for (row = 1; row <= rows; row++) {
        number += first[row]
        line = layout == "zhang" ? problem[row] : !first[row] ? "" : layout == "liu" ? number : problem[row]
        line = "| " line " | " dim[row]
        for (column = 1; column <= methods; column++)
            line = line " | " cell(load(row, column), time_format, failure)
        print line " |"
    }
}

function problems_in_columns(depth,    row, count, names, line, i) {
    for (row = 1; row <= rows; row++)
        if (first[row]) names[++count] = problem[row]
    for (i = 1; i <= count; i += depth) line = line (i > 1 ? " | " : "") "N | Problem"
    heading(line)
    for (row = 1; row <= depth; row++) {
        line = "|"
        for (i = row; i < count + row; i += depth)
            line = line (i <= count ? " " i " | " names[i] " |" : " | |")
        print line
    }
}

function by_rho(    row, column, rho) {
    heading("problem | rho | iter | fn | gn | max norm of g | f(x) | time")
    for (row = 1; row <= rows; row++) {
        for (column = 1; column <= methods; column++) {
            rho = method[column]
            sub(/.*=/, "", rho)
            printf "| %s | %.1f | ", column == 1 ? problem[row] " (" dim[row] ")" : "", rho
            if (load(row, column))
                printf "%s | %.3e | %.3e | %.3f |\n", counts(" | "), $at["gnorm"], $at["f"], $at["cpu"]
            else
                print "-1 | -1 | -1 | | | |"
        }
    }
}

END {
    if (layout == "liu") wide("N | Dim", "/%.6f", "NaN/NaN/NaN/NaN")
    else if (layout == "liu-problems") problems_in_columns(6)
    else if (layout == "hong") wide("Problem | Dim", "", "—")
    else if (layout == "zhang-rho") by_rho()
    else if (layout == "zhang") wide("problem | n", "/%.5f", "-1/-1/-1/-1")
    else exit 2
}
