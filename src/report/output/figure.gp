# Copy this script, edit the copy and run gnuplot on it: the pictures take the script's
# name. The commands that draw come last, after the points.
set encoding utf8
width = {{width}}; height = {{height}}  # in printer's points, 72 to the inch
face = "sans-serif"; size = {{size}}
set border 3 linewidth 0.7
set tics nomirror out scale 0.5; set xtics offset 0,0.3; set ytics offset 0.4,0
set grid linetype 1 linecolor rgb "#E4E4E4" linewidth 0.5
{{styles and points}}

if (!exists("draft")) { draft = "" }
stem = exists("ARG0") ? ARG0[1:strlen(ARG0) - strlen(draft)] : ""
if (stem eq "" || stem eq "-" || stem eq "/dev/stdin") { stem = {{stem}}."-edited" }
if (stem[strlen(stem) - 2:strlen(stem)] eq ".gp") { stem = stem[1:strlen(stem) - 3] }
if (stem[1:1] ne "/") { stem = "./".stem }
{{endings}}
do for [ending in endings] {
  if (ending eq ".svg") {
    set terminal svg size width,height dynamic font face.",".size \
      linewidth 1 dashlength 1.2 background "white"
    set pointsize 0.85
  }
  if (strstrt(ending, ".pdf")) {
    set terminal pdfcairo size (width + 0.01)/72,(height + 0.01)/72 font face.",".size \
      fontscale 0.75 linewidth 2 dashlength 2.4
    set pointsize 0.85
  }
  if (ending eq ".png") {
    set terminal pngcairo size 4*width,4*height font face.",".size \
      fontscale 3 linewidth 4 dashlength 2.4
    set pointsize 2.8
  }
  set output stem.ending.draft
  set multiplot
  set key Left reverse samplen 3.5
{{panels}}
  unset multiplot
  unset output
}
