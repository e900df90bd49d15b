# The benchmark. Each tests/bench/*.c and tests/bench/*.sh is a part; PART=... runs only some of the parts.

BENCH_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/bench/*.c)))
BENCH_SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/bench/support/*.c)) \
	$(BUILD)/tests/solve/runner.o $(BUILD)/tests/support/sheet.o $(BUILD)/tests/equations/systems.o
PART := $(notdir $(BENCH_PROGRAMS) $(basename $(sort $(wildcard tests/bench/*.sh))))
# Debian's, which sees Debian's SciPy.
PYTHON := /usr/bin/python3

.PHONY: bench bench-programs
.SECONDARY: $(BENCH_PROGRAMS:=.o) $(BENCH_SUPPORT)

# The parts run one at a time, since they are timed.
bench: ## install what is missing, and measure speed against the targets; PART=name picks one
	@scripts/packages.sh install build plots test bench
	@$(MAKE) $(SUBMAKE_FLAGS) bench-programs
	@OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 XDG_CACHE_HOME='$(abspath $(BUILD))/cache' \
		$(MAKE) --no-print-directory -j1 $(PART:%=bench-run-%)

bench-programs: $(PROGRAM) $(filter $(PART:%=$(BUILD)/tests/bench/%),$(BENCH_PROGRAMS))
	@:

bench-run-%: $(BUILD)/tests/bench/%
	@echo; $<

bench-run-solution: $(BUILD)/tests/bench/solution
	@$(PYTHON) tests/bench/scipy_cg.py >$<.csv
	@echo; $< $<.csv

bench-run-equations: $(BUILD)/tests/bench/equations
	@$(PYTHON) tests/bench/scipy_df_sane.py >$<.csv
	@echo; $< $<.csv

bench-run-sif: $(BUILD)/tests/bench/sif
	@echo; $(if $(SIF_DIR),$<,echo "The SIF reader is not measured: SIF_DIR names no folder of SIF files.")

bench-run-%: tests/bench/%.sh $(PROGRAM)
	@echo; $^

$(BUILD)/tests/bench/%.o: FILE_FLAGS := -Itests
$(BUILD)/tests/bench/equations: private WRAPS := -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
$(BUILD)/tests/bench/plain.o: VECTORISE :=

# OpenBLAS comes before the reference BLAS that GSL brings, and so takes its place.
$(BENCH_PROGRAMS): %: %.o $(BENCH_SUPPORT) $(LIBRARY)
	@$(CC) $(CFLAGS) $(LDFLAGS) $(WRAPS) -o $@ $^ -lopenblas -lgsl -llbfgs -lnlopt -lcmocka $(LIBRARIES)

-include $(BENCH_PROGRAMS:=.d) $(BENCH_SUPPORT:.o=.d)
