# `make` builds ./cgbench and installs nothing. `make help` lists the other targets.

VERSION := 0.3.0
BUILD ?= build
CFLAGS ?= -O2 -g

# Counts must not depend on the compiler's mood, so these come last and win over CFLAGS:
# no fused multiply-add, no reordered sums.
EXACT := -ffp-contract=off -fno-fast-math -fno-math-errno
VECTORISE := -ftree-vectorize -fopenmp-simd \
	$(if $(findstring clang,$(shell $(CC) --version 2>/dev/null)), \
		-funique-internal-linkage-names,-fpeel-loops)
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wwrite-strings -Wcast-qual -Wformat=2 -Wvla
LANGUAGE := -std=c11 -D_GNU_SOURCE -DCGBENCH_VERSION='"$(VERSION)"' -Isrc -Iproblems -Iinclude
COMPILE = $(CC) $(LANGUAGE) $(CPPFLAGS) $(VECTORISE) $(CFLAGS) $(EXACT) $(FILE_FLAGS) -MMD -MP
LIBRARIES := -lsleef -lcsv -lutf8proc -lzip -lexpat -ldl -lm

MAINS := src/cli/main.c problems/registry/pregenerate.c
SOURCES := $(filter-out $(MAINS),$(sort $(shell find src problems -name '*.c')))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
LIBRARY := $(BUILD)/libprogram.a
PROGRAM := $(BUILD)/cgbench

# For the targets that start a build of their own: all cores, unless the caller gave -j.
JOBS = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))
SUBMAKE_FLAGS = --no-print-directory $(JOBS)

.DELETE_ON_ERROR:
.PHONY: all demo help clean build-packages

all: cgbench ## build ./cgbench

cgbench: $(PROGRAM)
	cp -f $< $@

$(PROGRAM): $(BUILD)/src/cli/main.o $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

$(LIBRARY): $(OBJECTS)
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/%.o: %.c Makefile | build-packages
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) $(WARNINGS) -c -o $@ $<

# SLEEF's header declares its wide forms only to files compiled for them.
ifneq ($(findstring x86_64,$(shell $(CC) -dumpmachine 2>/dev/null)),)
$(BUILD)/%_avx.o: FILE_FLAGS := -mavx
$(BUILD)/%_avx512.o: FILE_FLAGS := -mavx512f
endif

build-packages:
	@CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' scripts/packages.sh check build

demo: ## install what is missing, build, and run Liu's experiment
	@scripts/packages.sh install build plots
	@$(MAKE) $(SUBMAKE_FLAGS) all
	./cgbench run configs/liu2011.ini

help: ## list these targets
	@grep -h '^[a-z-]*:.*## ' Makefile scripts/make/*.mk | sed 's/:.*## /\t/' | expand -t 16

clean: ## remove what was built
	rm -rf $(BUILD) cgbench

include $(sort $(wildcard scripts/make/*.mk))
-include $(OBJECTS:.o=.d) $(BUILD)/src/cli/main.d
