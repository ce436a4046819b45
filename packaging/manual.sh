#!/bin/sh
# Prints the manual page, made from the program's help: manual.sh PROGRAM VERSION
set -eu
program=$1

to_roff() {
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" | awk '
        /^$/ { next }
        /^Usage: / { print ".B " substr($0, 8) "\n.PP"; next }
        /^Examples:/ { print ".PP\n.nf"; examples = 1; next }
        /^Options:/ { print ".fi"; examples = 0; next }
        examples { print; next }
        /^[A-Z][a-z, ]*:$/ { print ".SS " substr($0, 1, length($0) - 1); next }
        /^  \\-/ {
            parts = split(substr($0, 3), part, /   */)
            print ".TP\n.B " part[1]
            if (parts > 1) print part[2]
            next
        }
        { sub(/^ +/, ""); print "\\&" $0 }'
}

# GNU and BSD date take the seconds in different ways.
seconds=${SOURCE_DATE_EPOCH:-$(date +%s)}
day=$(date -u -d "@$seconds" +%Y-%m-%d 2>/dev/null || date -u -r "$seconds" +%Y-%m-%d)

cat <<PAGE
.TH VTKSHOT 1 $day "vtkshot $2"
.SH NAME
vtkshot \\- render VTK files to PNG with no GPU or display
.SH SYNOPSIS
.B vtkshot
.I command
.RI [ files ]
.RI [ options ]
.br
.B vtkshot
.I files
.RI [ options ]
.SH DESCRIPTION
vtkshot reads legacy .vtk files; the XML formats .vtu, .vtp, .vti, .vtr and .vts, and their parallel
forms; the blocks of a .vtm; and the steps of a .pvd or .series.
With no options, it fits a camera, picks an array and draws a legend.
With no command, it renders with \\-\\-auto.
The presets give the answer images of the Oregon graphics course, pixel for pixel.
Results go to standard output and messages to standard error.
An output file appears whole or not at all.
.SH COMMANDS
PAGE
for command in render orbit diff info trace scan; do
    echo ".SS $command"
    "$program" "$command" --help | sed '/^Figure:/,$d' | to_roff
done
printf '.SH PICTURE OPTIONS\nThese apply to every command but diff.\n'
"$program" render --help | sed -n '/^Figure:/,$p' | to_roff
cat <<'PAGE'
.SH ENVIRONMENT
.TP
.B VTKSHOT_SIMD
scalar, sse4, neon, avx2 or avx512: the widest instruction set to use.
The pixels are the same with each.
.SH EXIT STATUS
0 for success, 1 when diff finds a difference, and 2 for any error.
.SH SEE ALSO
.BR ffmpeg (1),
.BR mpirun (1),
.BR srun (1)
PAGE
