#include "format/json_numbers.h"

bool json_write_numbers(Job *job, const uint32_t *values, uint32_t count, uint32_t offset,
                        Text *out) {
    TRY(text_add_char(job, out, '['));
    for (uint32_t i = 0; i < count; i++) {
        TRY(i == 0 || text_add_char(job, out, ','));
        TRY(text_add_integer(job, out, (uint32_t)(values[i] + offset)) && job_tick(job, 8));
    }
    return text_add_char(job, out, ']');
}
