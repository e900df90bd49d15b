# The drivers for Python and Octave are compiled into the program.

$(BUILD)/src/models/script/language.o: src/models/script/driver.py src/models/script/driver.m
