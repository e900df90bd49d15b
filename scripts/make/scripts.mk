# The drivers for Python and Octave are compiled into the program.

$(BUILD)/src/models/script/language.o: src/models/script/driver.py src/models/script/driver.m

OCTAVES ?= debian-bullseye conda-newest

.PHONY: check-octaves
check-octaves: ## run the tests of scripts on the oldest and the newest Octave, which it installs
	@set -e; for source in $(OCTAVES); do \
		folder='$(abspath $(BUILD))'/octave/$$source; \
		scripts/octave.sh "$$folder" $$source; \
		"$$folder/bin/octave-cli" --version | head -n 1; \
		OCTAVE_BIN=$$folder/bin PATH=$$folder/bin:$$PATH $(MAKE) $(SUBMAKE_FLAGS) check ONLY=tests/script/; \
	done
