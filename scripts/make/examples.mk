# The example plug-ins. `make examples` puts each beside its source, where its config looks for it.

PLUGINS := plugins/chain plugins/secant plugins/gsl denoise/denoise sensing/sensing
BUILT_PLUGINS := $(PLUGINS:%=$(BUILD)/examples/%.so)
# Plug-ins that misbehave, for the tests.
TEST_PLUGINS := $(patsubst %.c,$(BUILD)/%.so,$(wildcard tests/plugin/faulty/*.c))

.PHONY: sensing denoise denoise-packages examples example-packages clean-examples

examples: example-packages $(PLUGINS:%=examples/%.so) ## build the example plug-ins

denoise: denoise-packages examples/denoise/denoise.so ## build the denoising example alone, without GSL

sensing: examples/sensing/sensing.so ## build the compressed sensing example alone

denoise-packages:
	@CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' scripts/packages.sh check denoise

example-packages:
	@CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' scripts/packages.sh check examples

examples/%.so: $(BUILD)/examples/%.so
	cp -f $< $@

$(BUILD)/examples/plugins/gsl.so: PLUGIN_LIBRARIES := -lgsl -lgslcblas
$(BUILD)/examples/denoise/denoise.so: PLUGIN_LIBRARIES := -lpng
$(BUILD)/examples/denoise/denoise.so: $(wildcard examples/denoise/*.[ch])

$(BUILT_PLUGINS) $(TEST_PLUGINS): $(BUILD)/%.so: %.c include/cgbench_plugin.h
	@mkdir -p $(@D)
	@echo "CC $@"
	@$(CC) -std=c11 -D_GNU_SOURCE -Iinclude $(CPPFLAGS) $(CFLAGS) $(EXACT) $(WARNINGS) $(LDFLAGS) \
		-shared -fPIC -o $@ $(filter %.c,$^) $(PLUGIN_LIBRARIES) -lm

# An example built with the header of version 0.1.0, which must go on loading.
RELEASED_PLUGIN := $(BUILD)/tests/plugin/released/chain.so
$(RELEASED_PLUGIN): examples/plugins/chain.c tests/plugin/released/cgbench_plugin.h
	@mkdir -p $(@D)
	@$(CC) -std=c11 -Itests/plugin/released $(CPPFLAGS) $(CFLAGS) $(EXACT) $(LDFLAGS) -shared -fPIC -o $@ $< -lm

$(patsubst %.c,$(BUILD)/%,$(wildcard tests/plugin/test_*.c) tests/config/test_formulas.c): \
	 | $(BUILT_PLUGINS) $(TEST_PLUGINS) $(RELEASED_PLUGIN)

$(BUILD)/tests/equations/test_commands_on_equations: | $(BUILD)/examples/sensing/sensing.so

clean: clean-examples
clean-examples:
	rm -f $(PLUGINS:%=examples/%.so)
