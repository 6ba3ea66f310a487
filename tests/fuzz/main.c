/* libFuzzer's entry points. FUZZ_TARGET in the environment names the target. */
#include <stdint.h>
#include <stdlib.h>

#include "targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t length) {
    const char *name = getenv("FUZZ_TARGET");
    const Statements *statements = name ? fuzz_target(name) : NULL;
    if (!statements || !fuzz_run(statements, input, length))
        abort();
    return 0;
}
