# Tests, linters and benchmarks. Included by the Makefile.

# Some Python builds cannot load SQLite extensions; take the first that can and has pytest.
PYTHON ?= $(shell for python in python3 /usr/bin/python3; do \
	$$python -c 'import sqlite3, pytest; sqlite3.Connection.enable_load_extension' 2>/dev/null \
	&& break; done; echo $$python)
PYTEST_FLAGS ?= -q -n $(JOBS)
CORE_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/core/test_*.c))
C_FILES = $(shell find core ext tests -name '*.[ch]' -not -path '*/node_modules/*')
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: test test-core test-sql sanitize lint format bench
.SECONDARY:

test:
	@.ci/packages test
	@$(MAKE) --no-print-directory -s -j$(JOBS) all $(CORE_TESTS)
	@$(MAKE) --no-print-directory test-core test-sql

$(BUILD)/tests/%.o: WARNINGS := -Wall -Wextra

$(BUILD)/tests/core/test_%: $(BUILD)/tests/core/test_%.o $(CORE_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka -lgmp -lm

test-core: $(CORE_TESTS)
	@for test in $^; do $$test || exit 1; done

test-sql: $(EXTENSION)
	$(TEST_ENVIRONMENT) TREES_EXTENSION=$(abspath $(EXTENSION)) \
		$(PYTHON) -m pytest -c tests/pytest.ini $(PYTEST_FLAGS) tests/sql

# Python itself leaks at exit, so only the C tests look for leaks.
sanitize:
	@$(MAKE) --no-print-directory -s -j$(JOBS) BUILD=$(BUILD)/sanitize \
		CFLAGS='-O1 -g $(SANITIZERS)' test-core test-sql \
		TEST_ENVIRONMENT='TREES_SANITIZED=1 ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
		LD_PRELOAD="$(shell $(CC) -print-file-name=libasan.so) $(shell $(CC) -print-file-name=libstdc++.so)"'

lint:
	clang-format --dry-run --Werror $(C_FILES)
	$(CC) $(ALL_CFLAGS) -Werror -fsyntax-only $(CORE_SOURCES) $(EXT_SOURCES)
	printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P $(JOBS) -n 8 \
		sh -c 'clang-tidy --quiet "$$@" -- -std=c11 -Icore -Iext' clang-tidy
	$(PYTHON) -m flake8

format:
	clang-format -i $(C_FILES)

$(BUILD)/textbook: tests/bench/textbook.c
	@mkdir -p $(@D)
	$(CC) -std=c11 -O2 -Icore $(CPPFLAGS) -o $@ $<

# BENCH names sections, as in: make bench BENCH=growth
bench: $(EXTENSION) $(BUILD)/textbook
	TREES_BUILD=$(abspath $(BUILD)) $(PYTHON) tests/bench/run.py $(BENCH)
