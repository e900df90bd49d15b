# libcgbench: the core's objects, which the program links too, and the Python package around them.

SONAME := libcgbench.so.0
CORE_OBJECTS := $(filter $(BUILD)/src/core/%,$(OBJECTS))
CORE_LIBRARIES := -lsleef -lutf8proc -lm
PYTHON_PACKAGE := $(BUILD)/python/cgbench
OBJCOPY ?= objcopy

.PHONY: library

all: library

library: $(BUILD)/libcgbench.a $(BUILD)/libcgbench.so $(PYTHON_PACKAGE)/__init__.py ## build the library alone

$(CORE_OBJECTS): scripts/make/library.mk
$(CORE_OBJECTS): private LANGUAGE += -fPIC -fvisibility=hidden

# One object in which only the cgbench_ names are global, so that no other can clash with a caller's.
$(BUILD)/libcgbench.o: $(CORE_OBJECTS)
	@$(CC) -r -nostdlib -o $@ $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='cgbench_*' $@

$(BUILD)/libcgbench.a: $(BUILD)/libcgbench.o
	@rm -f $@
	@$(AR) rcs $@ $<

$(BUILD)/$(SONAME): $(BUILD)/libcgbench.o
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -o $@ $< $(CORE_LIBRARIES)

$(BUILD)/libcgbench.so: $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

$(PYTHON_PACKAGE)/__init__.py: src/core/library/cgbench.py $(BUILD)/$(SONAME)
	@install -D -m 644 $< $@
	@ln -sf ../../$(SONAME) $(@D)

$(BUILD)/tests/library/test_built.log: | library
$(BUILD)/tests/library/test_minimize: private override LDFLAGS += \
	-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free
