# Stored runs are reused only under the same checksum of the code that could change them. That is
# every file of the program, with its name, except in the rooms that come after the runs and in
# import. Import reads a problem's data, but the numbers that it gives are in the problem's own
# fingerprint.

OUTSIDE_THE_ENGINE := import experiment/explain experiment/folder report cli
ENGINE_SOURCES := $(sort $(filter-out $(OUTSIDE_THE_ENGINE:%=src/%/%), \
	$(shell find -L src problems include -type f ! -name '.*' ! -name '*[!A-Za-z0-9_.+-]*')))
ENGINE := $(shell { echo '$(EXACT)'; cksum $(ENGINE_SOURCES); } | cksum | tr ' ' -)

# Its name changes with the checksum, so a file that is removed or put back counts too.
$(BUILD)/engine-$(ENGINE).stamp:
	@mkdir -p $(@D) && rm -f $(BUILD)/engine-*.stamp && touch $@

$(BUILD)/src/experiment/run/jobs.o: $(BUILD)/engine-$(ENGINE).stamp
$(BUILD)/src/experiment/run/jobs.o tidy/src/experiment/run/jobs.c: FILE_FLAGS = -DCGBENCH_ENGINE='"$(ENGINE)"'
