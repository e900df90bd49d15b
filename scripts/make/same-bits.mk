# The same runs from other builds and paths, which must all give the usual build's bits.

FINGERPRINT := $(BUILD)/tests/solve/same_bits/fingerprint
ARM := $(BUILD)/arm
ARM_ROOT = $(abspath $(ARM))/libraries
ARM_LIBRARIES = $(ARM_ROOT)/usr/lib/aarch64-linux-gnu
ARM_PACKAGES := $(foreach name,libsleef libcmocka libutf8proc libcsv,$(name)-dev) \
	libsleef3 libcmocka0 libutf8proc2 libcsv3
# The layers that a run needs, and so none of the libraries that only read and write files.
NUMERICAL_SOURCES = $(filter problems/% $(addprefix src/,$(addsuffix /%, \
	core system models/formula models/generate models/sif)),$(SOURCES))

.PHONY: same-bits check-arm

same-bits: $(BUILD)/fingerprint.txt ## show that counts do not depend on -O or on the vector path
	@$(MAKE) $(SUBMAKE_FLAGS) BUILD=$(BUILD)/O0 CFLAGS=-O0 $(BUILD)/O0/fingerprint.txt
	@$(MAKE) $(SUBMAKE_FLAGS) BUILD=$(BUILD)/portable CFLAGS='-O2 -DCGBENCH_PORTABLE' \
		$(BUILD)/portable/fingerprint.txt
	@test -s $<
	@diff $< $(BUILD)/O0/fingerprint.txt
	@diff $< $(BUILD)/portable/fingerprint.txt
	@CGBENCH_COMPILE=never $(FINGERPRINT) | diff $< -
	@echo "$$(wc -l <$<) runs have the same counts, f and gradient norm in all three builds," \
		"compiled and interpreted."

check-arm: $(BUILD)/fingerprint.txt ## show that 64-bit Arm, under qemu, gives the same counts
	@scripts/packages.sh install arm
	@test -d $(ARM_LIBRARIES) || scripts/arm-libraries.sh $(ARM_ROOT) $(ARM_PACKAGES)
	@$(MAKE) $(SUBMAKE_FLAGS) BUILD=$(ARM) CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar \
		CFLAGS=-O2 SOURCES='$(NUMERICAL_SOURCES)' --assume-old=build-packages \
		CPPFLAGS='-isystem $(ARM_ROOT)/usr/include -isystem $(ARM_ROOT)/usr/include/aarch64-linux-gnu' \
		LDFLAGS='-L$(ARM_LIBRARIES) -Wl,-rpath,$(ARM_LIBRARIES)' \
		LIBRARIES='-lsleef -lutf8proc -lcsv -ldl -lm' \
		EMULATOR='qemu-aarch64 -L /usr/aarch64-linux-gnu' $(ARM)/fingerprint.txt
	@test -s $<
	@diff $< $(ARM)/fingerprint.txt
	@echo "$$(wc -l <$<) runs have the same counts, f and gradient norm on 64-bit Arm."

# Under an emulator, `cc` writes code for another processor, and so SIF files are interpreted.
$(BUILD)/fingerprint.txt: $(FINGERPRINT)
	@XDG_CACHE_HOME='$(abspath $(BUILD))/cache' $(EMULATOR) $< $(if $(EMULATOR),,--compiled) >$@

$(FINGERPRINT): $(FINGERPRINT).o $(BUILD)/tests/solve/runner.o \
		$(BUILD)/tests/sif/random_file.o $(LIBRARY)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka $(LIBRARIES)

-include $(FINGERPRINT).d
