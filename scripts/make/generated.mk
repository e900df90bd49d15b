# The loops of the built-in typed problems, as C. A program of this build writes it, so a cross
# build sets EMULATOR to what runs such programs, as `make check-arm` does.

PREGENERATE := $(BUILD)/problems/registry/pregenerate
# As FLAGS in src/models/generate/native.c. CFLAGS are left out, since debugging
# information and sanitisers would take minutes here.
GENERATED_FLAGS = -O2 -ftree-vectorize -fopenmp-simd -fpeel-loops $(EXACT) -fno-trapping-math \
	-fno-strict-aliasing -w
GENERATED := $(BUILD)/generated.o

ifneq ($(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E src/core/vector/lanes.h 2>/dev/null | \
	grep 'VECTOR_DISPATCH 1'),)
GENERATED += $(BUILD)/generated_wide.o
$(BUILD)/generated.o: private WIDTH := -mavx2
$(BUILD)/generated_wide.o: private WIDTH := -mavx512f \
	-Dnative_functions=native_functions_avx512
endif

$(LIBRARY): $(GENERATED)

$(PREGENERATE): $(PREGENERATE).o $(OBJECTS)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES)

# The C keeps its date, and is not compiled again, unless it changes.
$(BUILD)/generated.new: $(PREGENERATE)
	@$(EMULATOR) $< >$@
	@cmp -s $@ $(BUILD)/generated.c || cp $@ $(BUILD)/generated.c
$(BUILD)/generated.c: $(BUILD)/generated.new ;

$(GENERATED): $(BUILD)/generated.c scripts/make/generated.mk
	@echo "CC $@"
	@$(CC) $(GENERATED_FLAGS) $(WIDTH) -c -o $@ $<

-include $(PREGENERATE).d
