# Formatting and static checks. FILES=... narrows them to some files.

FILES := $(sort $(shell find $(wildcard src problems include tests examples) -name '*.[ch]'))
SCRIPTS = $(wildcard .ci/run) scripts/cgbench-slurm \
	$(shell find scripts tests -name '*.sh' -o -name '*.bash')
TIDY_TARGETS := $(addprefix tidy/,$(filter %.c,$(FILES)))

.PHONY: lint format strict check-headers $(TIDY_TARGETS)

lint: $(TIDY_TARGETS) ## check C with clang-format and clang-tidy, and scripts with shellcheck
	@clang-format --dry-run --Werror $(FILES)
	@shellcheck --shell=bash $(filter %.bash,$(SCRIPTS))
	@shellcheck --external-sources $(filter-out %.bash,$(SCRIPTS))

format: ## rewrite all C code in the project's format
	@clang-format -i $(FILES)

strict: check-headers ## compile the source with every warning as an error
	@$(MAKE) $(SUBMAKE_FLAGS) BUILD=$(BUILD)/strict CFLAGS='-O2 -Werror' $(BUILD)/strict/cgbench

# C11 lets a typedef be repeated for one struct tag, so the names are counted as well.
check-headers: ## compile all the headers of src/ together, and find a type name used twice
	@find src -name '*.h' | sort | sed 's|^src/\(.*\)|#include "\1"|' | \
		$(CC) $(LANGUAGE) $(CPPFLAGS) $(WARNINGS) -Werror -fopenmp-simd -fsyntax-only -x c -
	@! find src problems -name '*.[ch]' ! -name 'elementary*' -exec sed -nE \
		's/^(\}|typedef .*[ *}]) ?([A-Z][A-Za-z0-9]*);$$/\2/p' {} + | \
		sort | uniq -d | sed 's/$$/ names two types/' | grep .

tidy/%_avx.c: FILE_FLAGS := -mavx
tidy/%_avx512.c: FILE_FLAGS := -mavx512f

$(TIDY_TARGETS): tidy/%:
	@findings=$$(clang-tidy --quiet $* -- $(LANGUAGE) -Itests -fopenmp-simd $(FILE_FLAGS) 2>&1) \
		|| { printf '%s\n' "$$findings"; exit 1; }
