#!/bin/sh
# Draws docs/gallery/ and writes docs/gallery.md: make_gallery.sh PROGRAM
set -euf
program=$1
page=docs/gallery.md

cat >"$page" <<'TEXT'
# Gallery

`make gallery` draws these at `--size 800xauto`, unless they give a size, and writes this page. The inputs are the samples in
`data/`, and those that `make results` generates.
TEXT

while IFS='|' read -r name title arguments; do
    case $name in *.*) ;; *) name=$name.png ;; esac
    # shellcheck disable=SC2086 # a list of words
    "$program" render --size 800xauto $arguments --compression best -o "docs/gallery/$name"
    quoted=$(printf '%s' "$arguments" | sed "s/[^ ]*[][()<>*{}][^ ]*/'&'/g")
    # shellcheck disable=SC2016 # Markdown's backticks
    printf '\n## %s\n\n![%s](gallery/%s)\n\n```sh\nvtkshot render %s\n```\n' \
        "$title" "$title" "$name" "$quoted" >>"$page"
done <<'PICTURES'
panels|Panels|build/results/convection.vtk --slice z --surface-streamlines U --colormap RdYlBu_r --title Temperature --panel --array U --colormap viridis --title Speed --new-panel --contour T=322 --array U --outline --title Plume --new-panel --plot U --along -1.25,0.3,0:1.25,0.3,0 --title Velocity --columns 2 --size 1200xauto
profile|A slice over a profile|build/results/convection.vtk --slice z --isolines auto:8 --colormap RdYlBu_r --legend-position top --new-panel --plot T --along -1.25,0.3,0:1.25,0.3,0 --columns 1
sweep.gif|A sweeping slice|build/results/convection.vtk --animate slice=z=2%..z=98%..z=2% --outline --view iso --colormap inferno --frames 30 --fps 10 --fit series --size 480xauto
auto|The choices of --auto|build/results/flow.vtk --auto
figure|A title, axes and bands|build/results/convection.vtk --slice z --bands 10 --colormap plasma --axes box --title Convection --legend-title T/K
default|No options|data/gyroid.vtk
slice|A slice with isolines and arrows|build/results/convection.vtk --slice z --isolines auto:6 --arrows U --arrow-count 250 --colormap coolwarm
clip|A cut-away|build/results/convection.vtk --clip y=0.7 --clip 1,0,1@0.2,0,0.2 --colormap inferno --outline
contour|An isosurface in a glass outside|build/results/convection.vtk --contour T=322 --array U --layer --color silver --opacity 0.12 --elevation 10 --outline
streamlines|Streamlines round a body from a second file|build/results/flow.vtk --streamlines U --seeds -2.7,-1,0.1:-2.7,1,0.1:24 --seeds -2.7,0.1,-1:-2.7,0.1,1:24 --colormap turbo --add build/results/body.vtk --color silver
volume|A volume|build/results/convection.vtk --volume --array T --colormap coolwarm --elevation 15 --outline
wake|A wake as a volume, with the body inside|build/results/flow.vtk --calc vorticity=mag(curl(U)) --volume --colormap inferno --add build/results/body.vtk --color silver
warp|A deformed part over its undeformed outline|build/results/beam.vtk --warp displacement=100 --edges --outline
vortices|Vortices by the Q-criterion|build/results/convection.vtk --calc Q=qcriterion(U) --contour Q=6 --array T --colormap RdYlBu_r --outline
mirror|A half model and its mirror image|build/results/convection.vtk --mirror x=1.25 --slice z=0 --surface-streamlines U --colormap RdYlBu_r
vonmises|Von Mises stress on a warped part|build/results/beam.vtk --calc G=grad(displacement) --calc MPa=161500*vonmises(G) --warp displacement=100 --edges --colormap turbo
difference|The difference of two runs|build/results/convection.vtk --calc change=T-other("build/results/convection_later.vtk",T) --slice y --range symmetric --colormap RdBu_r
spheres|Particles with radii|build/results/grains.vtk --point-radius radius --log --specular 0.4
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
lens|Depth of field|data/knot.vtk --texture data/checker.png --eye 0,-24,10 --fov 40 --aperture 1.5 --focus-distance 20 --zoom 1.15 --size 700x640
course|The course's 1F|data/knot.vtk --preset 1f --zoom 1.65 --size 600x600
PICTURES
