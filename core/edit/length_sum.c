#include "edit/length_sum.h"

bool length_sum_add(Job *job, LengthSum *sum, Span length) {
    Numeral numeral;
    if (!numeral_read(length, &numeral))
        return job_fail(job, "the length '%s' is not a number, so it cannot be added",
                        excerpt(length).text);
    if (numeral.lowest < -MAX_PLACES || numeral.highest >= MAX_PLACES)
        return job_over_limit(job, "the length '%s' passes the limit of %d places from the point",
                              excerpt(length).text, MAX_PLACES);
    int lowest = (int)numeral.lowest, highest = (int)numeral.highest;
    int64_t sign = numeral.is_negative ? -1 : 1;
    for (int place = lowest; place <= highest; place++)
        sum->columns[MAX_PLACES + place] += sign * numeral_digit(&numeral, place);
    sum->lowest = lowest < sum->lowest ? lowest : sum->lowest;
    sum->highest = highest > sum->highest ? highest : sum->highest;
    return job_tick(job, 16 + 2 * length.length);
}

/* Multiplies by `sign`, and leaves a digit in each column. If that was negative, the highest column
 * is left with -1, and this is false. */
static bool carry_digits(LengthSum *sum, int64_t sign) {
    int64_t *columns = sum->columns + MAX_PLACES, carry = 0;
    int place = sum->lowest;
    for (; place <= sum->highest || (carry != 0 && carry != -1); place++) {
        int64_t total = sign * columns[place] + carry;
        columns[place] = (total % 10 + 10) % 10;
        carry = (total - columns[place]) / 10;
    }
    columns[place] = carry;
    sum->highest = carry ? place : place - 1;
    return carry == 0;
}

bool length_sum_take(Job *job, Pool *pool, LengthSum *sum, Span *total) {
    bool is_negative = !carry_digits(sum, 1);
    if (is_negative)
        carry_digits(sum, -1);
    int64_t *columns = sum->columns + MAX_PLACES;
    while (sum->highest > 0 && columns[sum->highest] == 0)
        sum->highest--;
    while (sum->lowest < 0 && columns[sum->lowest] == 0)
        sum->lowest++;
    char *text = pool_raw(job, pool, (uint64_t)(sum->highest - sum->lowest) + 3, 1), *end = text;
    TRY(text);
    if (is_negative)
        *end++ = '-';
    for (int place = sum->highest; place >= sum->lowest; place--) {
        if (place == -1)
            *end++ = '.';
        *end++ = (char)('0' + columns[place]);
        columns[place] = 0;
    }
    sum->lowest = sum->highest = 0;
    *total = (Span){text, (size_t)(end - text)};
    return job_tick(job, 64 + 4 * total->length);
}
