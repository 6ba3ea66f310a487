# make         builds build/trees.so          make bench  measures speed
# make demo    runs a tour in the shell       make lint   runs the linters and type checkers
# make test    runs the tests                 make sanitize  runs the tests under ASan and UBSan

BUILD ?= build
CFLAGS ?= -O2
WARNINGS := -Wall -Wextra -Wconversion
# Fused multiply-add would make seeded Boltzmann output depend on the processor.
ALL_CFLAGS = -std=c11 -fPIC -fvisibility=hidden -ffp-contract=off -Icore $(WARNINGS) \
	$(CPPFLAGS) $(CFLAGS)

ifeq ($(shell uname -s),Darwin)
SUFFIX := dylib
SHARED := -dynamiclib
BREW := $(shell brew --prefix 2>/dev/null)
CPPFLAGS += $(if $(BREW),-I$(BREW)/include -I$(BREW)/opt/sqlite/include)
LDFLAGS += $(if $(BREW),-L$(BREW)/lib)
else
SUFFIX := so
SHARED := -shared -Wl,-z,defs
endif

EXTENSION := $(BUILD)/trees.$(SUFFIX)
CORE_SOURCES := $(sort $(shell find core -name '*.c'))
EXT_SOURCES := $(sort $(wildcard ext/*.c))
CORE_OBJECTS := $(CORE_SOURCES:%.c=$(BUILD)/%.o)
EXT_OBJECTS := $(EXT_SOURCES:%.c=$(BUILD)/%.o)

.PHONY: all clean demo
all: $(EXTENSION)

$(EXTENSION): $(CORE_OBJECTS) $(EXT_OBJECTS)
	$(CC) $(CFLAGS) $(SHARED) $(LDFLAGS) -o $@ $^ -lgmp

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

demo:
	@.ci/packages demo
	@$(MAKE) --no-print-directory -s -j$(JOBS) all
	@sqlite3 -bail -cmd '.load $(BUILD)/trees' :memory: < sql/tour.sql

clean:
	rm -rf $(BUILD)

JOBS := $(shell getconf _NPROCESSORS_ONLN)
include tests/tests.mk
-include $(shell find $(BUILD)/core $(BUILD)/ext $(BUILD)/tests -name '*.d' 2>/dev/null)
