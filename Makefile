# make            the programs and libraries, in build/
# make test       the tests
# make demo       a still, a short orbit and a diff
# The other targets are in docs/development.md and docs/installing.md.

BUILD ?= build
CFLAGS ?= -O3 -g
PKG_CONFIG ?= pkg-config
# Homebrew keeps expat out of the usual places.
ifneq ($(and $(filter pkg-config,$(PKG_CONFIG)),$(shell command -v brew 2>/dev/null)),)
PKG_CONFIG := PKG_CONFIG_PATH="$$PKG_CONFIG_PATH:$(shell brew --prefix)/opt/expat/lib/pkgconfig" pkg-config
endif
OBJCOPY ?= objcopy
# The optional libraries to use if they are there. OPTIONAL= builds with zlib and libpng alone, and
# ISAL=0 leaves out the first.
OPTIONAL ?= libisal expat liblz4 liblzma libdeflate freetype2
FOUND := $(foreach name,$(filter-out $(if $(filter 0,$(ISAL)),libisal),$(OPTIONAL)), \
    $(shell $(PKG_CONFIG) --exists $(name) 2>/dev/null && echo $(name)))

VERSION := $(shell sed -n 's/.*define VTKSHOT_VERSION "\(.*\)"/\1/p' include/vtkshot.h)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
MACHINE := $(shell $(CC) -dumpmachine)
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

# The shared library's name to link with, to load, and as a file. Apple's linker makes hidden symbols
# local by itself when it joins objects.
ifneq ($(findstring darwin,$(MACHINE))$(findstring macos,$(MACHINE)),)
SHARED := libvtkshot.dylib
SONAME := libvtkshot.$(MAJOR).dylib
SHARED_FILE := libvtkshot.$(VERSION).dylib
SHARED_FLAGS := -shared -Wl,-install_name,$(LIBDIR)/$(SONAME) -Wl,-compatibility_version,$(MAJOR).0.0 -Wl,-current_version,$(VERSION)
LOCALIZE := true
SYSTEM_FLAGS := -D_DARWIN_C_SOURCE
else
SHARED := libvtkshot.so
SONAME := $(SHARED).$(MAJOR)
SHARED_FILE := $(SHARED).$(VERSION)
SHARED_FLAGS := -shared -Wl,-soname,$(SONAME)
LOCALIZE := $(OBJCOPY) --localize-hidden
SYSTEM_FLAGS := -D_GNU_SOURCE
endif

PACKAGES := libpng zlib $(FOUND)
# FreeType is loaded when a font is named, which spares every other command its start-up.
LINKED := $(filter-out freetype2,$(PACKAGES))
LIBS := $(shell $(PKG_CONFIG) --libs $(LINKED) 2>/dev/null || echo -lpng -lz) -lm -ldl -pthread
INCLUDES := -I. -Iinclude $(SYSTEM_FLAGS) $(addprefix -DHAVE_,$(shell echo $(FOUND) | tr a-z A-Z)) \
    $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null))
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla
# A fused multiply-add rounds differently, so it would change pixels from one CPU to the next.
# Packing neighbouring scalars into vectors stalls the kernels on values that were just stored.
REQUIRED := -std=c11 -ffp-contract=off -fno-math-errno -fno-trapping-math -fno-tree-slp-vectorize -fPIC \
    -fvisibility=hidden -pthread
# Clang 14 vectorizes loops that count into a table, as in counts[key[i]]++, and loses counts.
REQUIRED += $(if $(findstring clang version 14.,$(shell $(CC) --version)),-fno-vectorize)
COMPILE = $(CC) $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) $(REQUIRED) -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS)

SETS := $(if $(findstring x86_64,$(MACHINE)),sse4 avx2 avx512,$(if $(filter aarch64% arm64%,$(MACHINE)),neon))
FLAGS_neon := -DKERNEL_NEON
FLAGS_sse4 := -DKERNEL_SSE4 -msse4.1
FLAGS_avx2 := -DKERNEL_AVX2 -mavx2 -mbmi -mbmi2 -mpopcnt
FLAGS_avx512 := -DKERNEL_AVX512 -mavx512f -mavx512dq -mavx512bw -mavx512vl -mprefer-vector-width=512 -mbmi -mbmi2 -mpopcnt

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
UNUSED_DEFLATE := image/deflate_$(if $(filter libisal,$(FOUND)),zlib,isal).c
LIBRARY_FOLDERS := base mesh reader filter formula camera image text color compare pipeline rasterizer volume options scene \
    figure auto series api
LIBRARY_SOURCES := $(filter-out $(UNUSED_DEFLATE), \
    $(sort $(wildcard $(LIBRARY_FOLDERS:%=%/*.c) $(LIBRARY_FOLDERS:%=%/*/*.c))))
KERNEL_SOURCES := $(filter %_kernel.c,$(LIBRARY_SOURCES))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES)) \
    $(foreach set,$(SETS),$(KERNEL_SOURCES:%.c=$(BUILD)/obj/%.$(set).o))
PROJECT_SOURCES := $(sort $(wildcard course/*.c))
BATCH_OBJECTS := $(call objects,$(sort $(wildcard batch/*.c)))
CLI_OBJECTS := $(call objects,$(sort $(wildcard cli/*.c))) \
    $(BUILD)/obj/report_css.o $(BUILD)/obj/report_js.o
PROJECTS := proj1a proj1b proj1c proj1d proj1e proj1f
PROGRAMS := $(addprefix $(BUILD)/,vtkshot $(PROJECTS))
# The library and batch/, with their inner functions visible, for our own programs.
INTERNAL := $(BUILD)/obj/internal.a

.PHONY: all clean demo samples results gallery FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: $(PROGRAMS) $(BUILD)/generate $(BUILD)/heat $(BUILD)/libvtkshot.a $(BUILD)/$(SHARED)

# Everything is rebuilt when the compiler, its flags or the libraries change.
CONFIGURATION := $(BUILD)/obj/configuration
$(CONFIGURATION): FORCE
	@mkdir -p $(@D)
	@echo '$(COMPILE) $(LDFLAGS) $(LIBS)' | cmp -s - $@ || echo '$(COMPILE) $(LDFLAGS) $(LIBS)' >$@

# V=1 shows whole commands.
show = $(if $(V),,@echo '  $(1) $@';)

$(BUILD)/obj/%.o: %.c $(CONFIGURATION)
	@mkdir -p $(@D)
	$(call show,CC) $(COMPILE) $(TEST_FLAGS) -c $< -o $@

define kernel_rule
$(BUILD)/obj/%.$(1).o: %.c $(CONFIGURATION)
	@mkdir -p $$(@D)
	$$(call show,CC) $$(COMPILE) $(FLAGS_$(1)) -c $$< -o $$@
endef
$(foreach set,$(SETS),$(eval $(call kernel_rule,$(set))))

$(BUILD)/obj/report_%.o: cli/report.% $(CONFIGURATION)
	$(call show,EMBED) { echo 'const char report_$*[] = {'; \
	    od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } | \
	    $(CC) $(CFLAGS) -fPIC -x c -c - -o $@

$(INTERNAL): $(LIBRARY_OBJECTS) $(BATCH_OBJECTS)
	$(call show,AR) rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/vtkshot: $(CLI_OBJECTS) $(INTERNAL)
	$(call show,LINK) $(LINK) $^ $(LIBS) -o $@

$(addprefix $(BUILD)/,$(PROJECTS)): $(BUILD)/%: $(BUILD)/obj/%/main.o $(call objects,$(PROJECT_SOURCES)) $(INTERNAL)
	$(call show,LINK) $(LINK) $^ $(LIBS) -o $@

$(BUILD)/generate: $(call objects,$(sort $(wildcard data/*.c))) $(INTERNAL)
	$(call show,LINK) $(LINK) $^ $(LIBS) -o $@

$(BUILD)/heat: $(BUILD)/obj/examples/heat.o $(BUILD)/libvtkshot.a
	$(call show,LINK) $(LINK) $^ $(LIBS) -o $@

# One object with its hidden symbols made local, so that only the public API can be linked to.
$(BUILD)/libvtkshot.a: $(LIBRARY_OBJECTS)
	$(call show,AR) $(CC) -r -nostdlib $^ -o $(BUILD)/obj/vtkshot.o && \
	    $(LOCALIZE) $(BUILD)/obj/vtkshot.o && \
	    rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/vtkshot.o

$(BUILD)/$(SHARED): $(LIBRARY_OBJECTS)
	$(call show,LINK) $(LINK) $(SHARED_FLAGS) $^ $(LIBS) -o $@ && \
	    ln -sf $(SHARED) $(BUILD)/$(SONAME)

demo: all
	$(BUILD)/vtkshot render data/gyroid.vtk -o $(BUILD)/demo/gyroid.png
	$(BUILD)/vtkshot orbit data/knot.vtk --preset 1f --frames 60 -o $(BUILD)/demo/orbit/
	$(BUILD)/vtkshot diff data/gyroid_reference.png $(BUILD)/demo/gyroid.png
	@echo "The still is $(BUILD)/demo/gyroid.png and the orbit is in $(BUILD)/demo/orbit/."

samples: $(BUILD)/generate $(BUILD)/vtkshot
	$(BUILD)/generate samples data
	$(BUILD)/vtkshot render data/gyroid.vtk --compression best -o data/gyroid_reference.png

results: $(BUILD)/generate
	$(BUILD)/generate results build/results

gallery: $(BUILD)/vtkshot results
	docs/make_gallery.sh $(BUILD)/vtkshot

clean:
	rm -rf $(BUILD)

-include tests/tests.mk bench/bench.mk packaging/packaging.mk
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d)
