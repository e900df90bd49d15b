# The readers under libFuzzer and the sanitisers. Each has an entry point in its folder of tests.

FUZZ_SECONDS ?= 60
FUZZ := $(BUILD)/fuzz
# SIF's limits are shrunk, so that small inputs reach them.
FUZZ_FLAGS = -O1 -g -Wno-pass-failed $(SANITIZERS) -DCGBENCH_PORTABLE -DSIF_MILLION=500UL
TABLE_FUZZERS := fuzz-text fuzz-latex fuzz-workbook fuzz-runs_csv fuzz-numbers
FUZZERS := fuzz-config $(TABLE_FUZZERS) fuzz-sif

.PHONY: fuzz fuzz-data fuzz-library $(FUZZERS)

fuzz: $(FUZZERS) ## fuzz the config, table and SIF readers, each for FUZZ_SECONDS

fuzz-library:
	@scripts/packages.sh install build test fuzz
	@$(MAKE) $(SUBMAKE_FLAGS) CC=clang BUILD=$(FUZZ) VECTORISE=-fopenmp-simd \
		CFLAGS='$(FUZZ_FLAGS) -fsanitize=fuzzer-no-link' $(FUZZ)/libprogram.a

fuzz-config: tests/config/fuzz.c
fuzz-config: SEEDS := configs tests/config/seeds
fuzz-data: $(TABLE_FUZZERS)
$(TABLE_FUZZERS): tests/import/table_fuzz.c $(BUILD)/tests/import/test_table_fuzz
$(TABLE_FUZZERS): DEFINES = -DFUZZED_READER=READER_$(shell echo $(@:fuzz-%=%) | tr a-z A-Z)
$(TABLE_FUZZERS): SEEDS := tests/import/files
$(TABLE_FUZZERS): PREPARE = $(BUILD)/tests/import/test_table_fuzz $(FUZZ)/$@-corpus
fuzz-sif: tests/sif/exercise.c
fuzz-sif: SEEDS := tests/sif/files

$(FUZZERS): fuzz-library
	@mkdir -p $(FUZZ)/$@-corpus
	$(PREPARE)
	clang $(LANGUAGE) -Itests $(DEFINES) $(FUZZ_FLAGS) -fsanitize=fuzzer -o $(FUZZ)/$@ $(filter %.c,$^) \
		$(FUZZ)/libprogram.a $(LIBRARIES)
	$(FUZZ)/$@ -max_total_time=$(FUZZ_SECONDS) -max_len=6000 -timeout=10 -close_fd_mask=2 \
		-artifact_prefix=$(FUZZ)/$@- $(FUZZ)/$@-corpus $(SEEDS)
