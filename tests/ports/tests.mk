# Tests of the ports, the npm packages and the playground. Included by tests/tests.mk.

.PHONY: ports test-ports fill-cache

# One SQLite, built for each platform, loads the extension and prints rows.
REPLAYERS := $(patsubst %,$(BUILD)/replay-%.exe,native arm64 windows)
$(BUILD)/replay-native.exe: REPLAY_CC = $(CC)
$(BUILD)/replay-arm64.exe: REPLAY_CC = aarch64-linux-gnu-gcc
$(BUILD)/replay-windows.exe: REPLAY_CC = x86_64-w64-mingw32-gcc

$(REPLAYERS): $(BUILD)/replay-%.exe: tests/ports/replay.c ext/wasm/series.c $(DEPENDENCY)
	@mkdir -p $(@D)
	@sqlite=$$($(DEPENDENCY) sqlite_$*) && \
		$(REPLAY_CC) -std=c11 -O1 -Iext -I$$sqlite -o $@ $(filter %.c,$^) $$sqlite/sqlite3.o -lm

# Made before the tests, which would each try to make it.
$(BUILD)/wine/ready:
	@mkdir -p $(@D)
	@tests/ports/wine $(abspath $(@D)) winecfg -v win10 >$(@D)/log 2>&1 || { cat $(@D)/log; exit 1; }
	@touch $@

# Whatever needs one of these makes it too. This only gets them ready sooner.
fill-cache:
	@for name in better_sqlite3 tools node_native node_arm64 node_windows \
		gmp_arm64 gmp_windows gmp_wasm sqlite_wasm sqlite_native sqlite_arm64 sqlite_windows; do \
		JOBS=1 $(DEPENDENCY) $$name >/dev/null || exit 1; done

ports:
	@.ci/packages ports
	+@$(SUBMAKE) $(PARALLEL) npm playground-files $(REPLAYERS) $(BUILD)/wine/ready \
		PORTS='arm64 windows wasm' DISTDIR=$(BUILD)/npm
	+@$(SUBMAKE) test-ports

test-ports:
	@TREES_BUILD=$(abspath $(BUILD)) TREES_EXTENSION=$(abspath $(EXTENSION)) \
		$(PYTHON) -m pytest -c tests/pytest.ini $(PYTEST_FLAGS) tests/ports
