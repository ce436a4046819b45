# make bench [BENCH='orbit draw']: see docs/performance.md.

BENCH_MESHES := $(addprefix $(BUILD)/bench/,sphere_binary.vtk sphere_ascii.vtk sphere_20m.vtk vortices.vtk tetrahedra.vtk \
    tetrahedra.vtu tetrahedra_raw.vtu sphere.vtp pieces/tetrahedra.pvtu wavelet_tetrahedra.vtk wavelet_256.vtk \
    wavelet_119.vtk points.vtk points_500k.vtk sphere_200k.vtk sphere.stl tetrahedra.hdf \
    channel_binary/case.foam channel_ascii/case.foam channel_binary/VTK/channel_binary.vtm.series)
SAMPLED_MESHES := $(addprefix $(BUILD)/bench/sampled/,$(addsuffix .vtu,hexahedra hexahedra_tenth quadratic wedges \
    polyhedra polyhedra_tenth unshared) curvilinear.vts blocks.vtm quads.vtp fibres.vtp particles.vtp)
BENCH_PROGRAMS := $(BUILD)/bench/draw_vtkshot $(BUILD)/bench/draw_llvmpipe

.PHONY: bench
bench: $(BUILD)/vtkshot $(BUILD)/$(SHARED) $(BENCH_PROGRAMS) $(BENCH_MESHES) $(SAMPLED_MESHES)
	xvfb-run -a $(PYTHON) bench/run.py $(BUILD) $(BENCH)

$(BUILD)/bench/channel_binary/VTK/channel_binary.vtm.series: $(BUILD)/bench/channel_binary/case.foam
$(BENCH_MESHES): | bench/make_meshes.py
	@mkdir -p $(@D)
	$(PYTHON) bench/make_meshes.py $@

$(SAMPLED_MESHES): | bench/sampled_meshes.py
	@mkdir -p $(@D)
	$(PYTHON) bench/sampled_meshes.py $@

$(BUILD)/bench/draw_llvmpipe: LIBS_OF_PEER := -lOSMesa
$(BUILD)/bench/draw_%: $(BUILD)/obj/bench/draw_%.o $(BUILD)/obj/bench/timing.o $(INTERNAL)
	@mkdir -p $(@D)
	$(call show,LINK) $(LINK) $^ $(LIBS) $(LIBS_OF_PEER) -o $@
