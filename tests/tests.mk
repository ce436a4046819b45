# See docs/development.md.

# Debian's python3-vtk9 is installed for the system's Python alone.
PYTHON ?= /usr/bin/python3
# The test of failed allocations needs --wrap, which Apple's linker lacks.
TEST_SOURCES := $(filter-out $(if $(filter %.dylib,$(SHARED)),tests/test_memory.c tests/test_layout.c),$(sort $(wildcard tests/test_*.c)))
TESTS := $(TEST_SOURCES:tests/%.c=$(BUILD)/tests/%)
# Python cannot load a library that was built with a sanitizer.
TESTS += $(if $(findstring -fsanitize,$(CFLAGS)),,$(BUILD)/tests/test_python)
TEST_SUPPORT := $(call objects,$(filter-out tests/test_%,$(wildcard tests/*.c)))
SANITIZE := -O1 -g1 -fno-omit-frame-pointer -fno-sanitize-recover=all
ADDRESS_AND_UNDEFINED := $(SANITIZE) -fsanitize=address,undefined,float-cast-overflow
# Unoptimised, GCC's own macros for some intrinsics convert signs.
COVERAGE := -O0 -g --coverage -fprofile-update=atomic -Wno-sign-conversion
FUZZ ?= pnm formula vtk xml stl ply obj csv xdmf foam vtkhdf
FUZZ_SECONDS ?= 1200
# The releases that tests/release/ describes. RELEASE chooses the one to record.
COMMIT_1.0 := 689fe4a
COMMIT_1.1 := 933d322
RELEASE ?= 1.1

.PHONY: test test-sanitized test-threads test-zlib test-clang test-peers portability fuzz strict lint format
.PHONY: record-release coverage

test: all $(TESTS)
	@tests/run.sh $(BUILD) $(TESTS)

test-sanitized:
	VTKSHOT_TEST_STEP=199 $(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(ADDRESS_AND_UNDEFINED)' test

test-threads:
	$(MAKE) BUILD=$(BUILD)/tsan CFLAGS='$(SANITIZE) -fsanitize=thread' \
	    TEST_SOURCES='tests/test_threads.c tests/test_batch.c tests/test_diff.c' test

test-zlib:
	$(MAKE) BUILD=$(BUILD)/zlib OPTIONAL= CFLAGS=-O2 test

test-clang:
	$(MAKE) BUILD=$(BUILD)/clang CC=clang CFLAGS=-O3 test

coverage:
	rm -f $(BUILD)/coverage/obj/*/*.gcda $(BUILD)/coverage/obj/*/*/*.gcda
	VTKSHOT_TEST_STEP=1 GCOV_ERROR_FILE=/dev/null $(MAKE) BUILD=$(BUILD)/coverage CFLAGS='$(COVERAGE)' test
	for peers in test_vtk.py test_xml.py; do \
	    VTKSHOT_BUILD=$(abspath $(BUILD))/coverage xvfb-run -a $(PYTHON) tests/peers/run.py $$peers || exit; done
	$(PYTHON) tests/coverage.py $(BUILD)/coverage $(if $(V),--files)

test-peers: all
	@VTKSHOT_BUILD=$(abspath $(BUILD)) xvfb-run -a $(PYTHON) tests/peers/run.py

portability: all
	+tests/portability.sh $(abspath $(BUILD))

record-release: $(BUILD)/tests/test_release
	+tests/release/record.sh $(BUILD) $(RELEASE) $(COMMIT_$(RELEASE))

$(BUILD)/obj/tests/%.o: TEST_FLAGS = $(shell $(PKG_CONFIG) --cflags cmocka 2>/dev/null)
WRAP_ALLOCATORS := -Wl,--wrap=malloc,--wrap=realloc,--wrap=posix_memalign
$(BUILD)/vtkshot_failing: $(BUILD)/obj/tests/failing/failing.o $(CLI_OBJECTS) $(INTERNAL)
	$(call show,LINK) $(LINK) $(WRAP_ALLOCATORS) $^ $(LIBS) -o $@
$(BUILD)/tests/test_memory: | $(BUILD)/vtkshot_failing
$(BUILD)/tests/test_memory: TEST_LDFLAGS := $(WRAP_ALLOCATORS)
$(BUILD)/tests/test_layout: TEST_LDFLAGS := -Wl,--wrap=overlay_write,--wrap=band_write
$(BUILD)/tests/test_python: tests/tests.mk
	@mkdir -p $(@D)
	@printf '#!/bin/sh\nexec %s -B tests/python/test_package.py\n' '$(PYTHON)' >$@ && chmod +x $@
$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(TEST_SUPPORT) $(INTERNAL)
	@mkdir -p $(@D)
	$(call show,LINK) $(LINK) $(TEST_LDFLAGS) $^ $(LIBS) $(shell $(PKG_CONFIG) --libs cmocka 2>/dev/null || echo -lcmocka) -o $@

$(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(INTERNAL)
	$(call show,LINK) $(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

fuzz:
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(ADDRESS_AND_UNDEFINED) -fsanitize=fuzzer-no-link' \
	    $(BUILD)/fuzz/fuzz_vtk $(BUILD)/fuzz/fuzz_pnm $(BUILD)/fuzz/fuzz_formula $(BUILD)/fuzz/fuzz_formats
	PYTHON=$(PYTHON) tests/fuzz/run.sh $(BUILD)/fuzz $(FUZZ_SECONDS) $(FUZZ)

ALL_SOURCES := $(filter-out build/% $(BUILD)/%,$(sort $(wildcard */*.c */*/*.c)))
ALL_CODE := $(ALL_SOURCES) $(filter-out build/% $(BUILD)/%,$(wildcard */*.h */*/*.h))
PYTHON_SOURCES := setup.py $(wildcard python/vtkshot/*.py) $(patsubst %,bench/%.py,in_memory pairs sampled_meshes sampled_peer)
CHECKED_PYTHON := $(PYTHON_SOURCES) tests/python/test_package.py tests/fuzz/seeds.py $(patsubst %,tests/peers/%.py,test_formulas test_plots test_formats test_hdf \
    hdf_files test_openfoam foam_case test_python)
TIDY := clang-tidy --quiet
TIDY_FLAGS = -- -std=c11 $(INCLUDES)

strict:
	$(MAKE) BUILD=$(BUILD)/strict CFLAGS='-O2 -Werror' all $(ALL_SOURCES:%.c=$(BUILD)/strict/obj/%.o)

format:
	clang-format -i $(ALL_CODE)

# Kernels are checked again as the widest instruction set sees them. For the narrower sets, so are those
# that test for a set, and one that uses all of lanes.h.
DEPENDENT_KERNELS = $(shell grep -l 'KERNEL_[AS]' $(KERNEL_SOURCES)) rasterizer/shade_kernel.c
lint: $(ALL_SOURCES:%=tidy/%) $(foreach set,$(lastword $(SETS)),$(KERNEL_SOURCES:%=tidy-$(set)/%)) \
    $(foreach set,$(SETS),$(DEPENDENT_KERNELS:%=tidy-$(set)/%))
	$(PYTHON) tests/structure.py
	clang-format --dry-run --Werror $(ALL_CODE)
	flake8 --max-line-length 100 $(CHECKED_PYTHON)
	mypy --strict --ignore-missing-imports --allow-subclassing-any --cache-dir $(BUILD)/mypy $(PYTHON_SOURCES)
	shellcheck bootstrap.sh .ci/run $(wildcard */*.sh tests/*/*.sh) packaging/completion.bash

tidy/%: FORCE
	@$(TIDY) $* $(TIDY_FLAGS)
tidy-sse4/%: FORCE
	@$(TIDY) $* $(TIDY_FLAGS) $(FLAGS_sse4)
tidy-neon/%: FORCE
	@$(TIDY) $* $(TIDY_FLAGS) $(FLAGS_neon)
tidy-avx2/%: FORCE
	@$(TIDY) $* $(TIDY_FLAGS) $(FLAGS_avx2)
tidy-avx512/%: FORCE
	@$(TIDY) $* $(TIDY_FLAGS) $(FLAGS_avx512)
