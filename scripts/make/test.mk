# Each tests/**/test_*.c is a cmocka program. ONLY=text keeps those whose path holds the text.

ALL_TESTS := $(sort $(wildcard tests/*/test_*.c))
TESTS := $(if $(ONLY),$(foreach t,$(ALL_TESTS),$(if $(findstring $(ONLY),$t),$t)),$(ALL_TESTS))
TEST_PROGRAMS := $(TESTS:%.c=$(BUILD)/%)
# Any other C file in a folder of tests is shared by the tests.
SUPPORT_SOURCES := $(filter-out $(ALL_TESTS) tests/bench/%,$(wildcard tests/*/*.c))
SUPPORT_OBJECTS := $(SUPPORT_SOURCES:%.c=$(BUILD)/%.o)
SUPPORT := $(BUILD)/libsupport.a
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

.PHONY: test check sanitize always installed-for-tests
.SECONDARY: $(TEST_PROGRAMS) $(TEST_PROGRAMS:=.o)

test: ## install what is missing, build, and run the tests
	@scripts/packages.sh install build plots test examples
	@$(MAKE) $(SUBMAKE_FLAGS) --output-sync=target all check

check: $(TEST_PROGRAMS:=.log) ## run the tests and install nothing; ONLY=text picks some
	@scripts/test-totals.sh $^

sanitize: ## run the tests under AddressSanitizer and UndefinedBehaviorSanitizer
	@$(MAKE) $(SUBMAKE_FLAGS) --output-sync=target BUILD=$(BUILD)/sanitize \
		CFLAGS='-O1 -g -fno-omit-frame-pointer $(SANITIZERS)' check

# A program that fails does not stop the others: its exit status is the last line of its log.
$(BUILD)/tests/%.log: $(BUILD)/tests/% $(PROGRAM) always
	@echo "TEST tests/$*"
	@XDG_CACHE_HOME='$(abspath $(BUILD))/cache' CGBENCH='$(abspath $(PROGRAM))' \
		CGBENCH_BUILD='$(abspath $(BUILD))' $< >$@ 2>&1; printf '\nexit status %d\n' $$? >>$@

$(BUILD)/tests/%.o: tests/%.c Makefile | build-packages
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -Itests -Wall -Wextra -c -o $@ $<

$(SUPPORT): $(SUPPORT_OBJECTS)
	@rm -f $@
	@$(AR) rcs $@ $^

$(TEST_PROGRAMS): %: %.o $(SUPPORT) $(LIBRARY)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $< $(SUPPORT) $(LIBRARY) -lcmocka $(LIBRARIES)

-include $(TEST_PROGRAMS:=.d) $(SUPPORT_OBJECTS:.o=.d)

# The guides are followed with an installed cgbench, as their readers have it.
$(BUILD)/tests/manual/test_guides.log: | installed-for-tests
installed-for-tests: $(PROGRAM) library
	@rm -rf $(BUILD)/installed
	@$(MAKE) -s install PREFIX='$(abspath $(BUILD))/installed' DESTDIR=
