# Formatting and static checks. FILES=... narrows them to some files.

FILES := $(sort $(shell find $(wildcard src problems include tests examples) -name '*.[ch]'))
SCRIPTS = $(wildcard .ci/run) scripts/cgbench-slurm \
	$(shell find scripts tests -name '*.sh' -o -name '*.bash')
PYTHON_FILES = $(shell find src tests examples scripts -name '*.py')
TIDY_TARGETS := $(addprefix tidy/,$(filter %.c,$(FILES)))

.PHONY: lint format strict check-headers check-rooms check-types $(TIDY_TARGETS)

lint: $(TIDY_TARGETS) ## check C with clang-format and clang-tidy, and scripts with shellcheck and flake8
	@clang-format --dry-run --Werror $(FILES)
	@shellcheck --shell=bash $(filter %.bash,$(SCRIPTS))
	@shellcheck --external-sources $(filter-out %.bash,$(SCRIPTS))
	@flake8 --max-line-length=100 $(PYTHON_FILES)

format: ## rewrite all C code in the project's format
	@clang-format -i $(FILES)

strict: check-headers check-types ## compile the source with every warning as an error
	@$(MAKE) $(SUBMAKE_FLAGS) BUILD=$(BUILD)/strict CFLAGS='-O2 -Werror' $(BUILD)/strict/cgbench

# C11 lets a typedef be repeated for one struct tag, so the names are counted as well.
check-headers: ## compile all the headers of src/ together, and find a type name used twice
	@find src -name '*.h' | sort | sed 's|^src/\(.*\)|#include "\1"|' | \
		$(CC) $(LANGUAGE) $(CPPFLAGS) $(WARNINGS) -Werror -fopenmp-simd -fsyntax-only -x c -
	@! find src problems -name '*.[ch]' ! -name 'elementary*' -exec sed -nE \
		's/^(\}|typedef .*[ *}]) ?([A-Z][A-Za-z0-9]*);$$/\2/p' {} + | \
		sort | uniq -d | sed 's/$$/ names two types/' | grep .

check-rooms: ## check that each room includes only earlier ones, and that no includes form a circle
	@scripts/check-rooms.sh

# Each file is a program of its own, so each is checked alone. SciPy has no type hints.
check-types: ## check the Python source with mypy
	@for file in $(filter-out tests/%,$(PYTHON_FILES)); do \
		mypy --strict --ignore-missing-imports --cache-dir=$(BUILD)/mypy --no-error-summary \
			"$$file" || exit; done

tidy/%_avx.c: FILE_FLAGS := -mavx
tidy/%_avx512.c: FILE_FLAGS := -mavx512f

$(TIDY_TARGETS): tidy/%:
	@findings=$$(clang-tidy --quiet $* -- $(LANGUAGE) -Itests -fopenmp-simd $(FILE_FLAGS) 2>&1) \
		|| { printf '%s\n' "$$findings"; exit 1; }
