#!/bin/sh
# Draws docs/gallery/ and writes docs/gallery.md: make_gallery.sh PROGRAM
set -euf
program=$1
page=docs/gallery.md

cat >"$page" <<'TEXT'
# Gallery

`make gallery` draws these from the samples in `data/`, at `--size 600x600`, and writes this page.
TEXT

while IFS='|' read -r name title arguments; do
    # shellcheck disable=SC2086 # a list of words
    "$program" render $arguments --size 600x600 --compression best -o "docs/gallery/$name.png"
    # shellcheck disable=SC2016 # Markdown's backticks
    printf '\n## %s\n\n![%s](gallery/%s.png)\n\n```sh\nvtkshot render %s\n```\n' \
        "$title" "$title" "$name" "$arguments" >>"$page"
done <<'PICTURES'
default|No options|data/gyroid.vtk
flat|Flat data, face on|data/ripples.vtk --colormap coolwarm
edges|Cell edges|data/elbow.vtk --edges --colormap inferno
cells|Cell data in an orthographic view|data/elbow.vtk --array layer --projection orthographic --view iso
lines|Lines|data/lorenz.vtk --colormap turbo --background black --line-width 1.5
points|Particles on a logarithmic scale|data/galaxy.vtk --log --colormap inferno --background black
highlights|A fixed light and highlights|data/gyroid.vtk --color orange --light 1,2,2 --specular 1.5 --shininess 60
faceted|Flat shading|data/knot.vtk --shading flat --color silver
opacity|Transparency where surfaces cross|data/crossing.vtk --opacity 0.6
painter|The painter's sort, which cannot order crossing triangles|data/crossing.vtk --visibility painter
bsp|A BSP tree, which can|data/crossing.vtk --visibility bsp
oblique|An oblique projection|data/crossing.vtk --projection oblique --edges
cull|Front faces removed|data/gyroid.vtk --cull front
inside|A camera inside the model|data/gyroid.vtk --eye 3.6,-1.5,5.5 --focus 0,0,0 --fov 95 --no-legend
texture|A texture|data/knot.vtk --texture data/checker.png
lens|Depth of field|data/knot.vtk --texture data/checker.png --eye 0,-24,10 --fov 40 --aperture 1.5 --focus-distance 20
course|The course's 1F|data/knot.vtk --preset 1f
PICTURES
