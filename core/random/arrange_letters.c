#include "random/arrange.h"
#include "random/fill.h"

enum { BLOCK = 1 << 20 };

static void shuffle_narrow(Random *stream, const uint64_t *counts, uint32_t letters,
                           uint8_t *narrow) {
    /* Where a letter ends is random, so the letters are laid out first and one loop mixes them. */
    uint8_t sorted[SHORT_WORD + 32];
    uint64_t length = 0;
    for (uint32_t letter = 0; letter < letters; length += counts[letter++]) {
        memset(sorted + length, (int)letter, 32);
        if (counts[letter] > 32)
            memset(sorted + length, (int)letter, counts[letter]);
    }
    Random random = *stream;
    for (uint64_t placed = 0; placed < length; placed++) {
        uint64_t other = random_below(&random, placed + 1);
        narrow[placed] = narrow[other];
        narrow[other] = sorted[placed];
    }
    *stream = random;
}

static bool shuffle_wide(Job *job, Random *stream, const uint64_t *counts, uint32_t letters,
                         uint32_t *wide) {
    Random random = *stream;
    uint64_t placed = 0;
    for (uint32_t letter = 0; letter < letters; letter++)
        for (uint64_t end = placed + counts[letter]; placed < end; placed++) {
            uint64_t other = random_below(&random, placed + 1);
            wide[placed] = wide[other];
            wide[other] = letter;
            TRY(job_tick(job, 8));
        }
    *stream = random;
    return true;
}

static uint64_t total_of(const uint64_t *counts, uint32_t letters) {
    uint64_t length = 0;
    for (uint32_t letter = 0; letter < letters; letter++)
        length += counts[letter];
    return length;
}

bool arrange_short_word(Random *random, const uint64_t *counts, uint32_t letters,
                        uint8_t room[SHORT_WORD], Word *word) {
    *word = (Word){.narrow = room, .length = total_of(counts, letters)};
    TRY(letters <= NARROW_LETTERS && word->length < SHORT_WORD);
    shuffle_narrow(random, counts, letters, room);
    return true;
}

/* Rounds every share down and gives the rest to the commonest letter, the easiest to find again. */
static void share_bytes(const uint64_t *counts, uint64_t length, Shares *shares) {
    uint32_t commonest = 0, rest = 256;
    for (uint32_t letter = 0; letter < shares->letters; letter++) {
        shares->bytes[letter] = (uint16_t)(256 * counts[letter] / length);
        rest -= shares->bytes[letter];
        commonest = counts[letter] > counts[commonest] ? letter : commonest;
    }
    /* NOLINTNEXTLINE(clang-analyzer-core.*): there is at least one letter */
    shares->bytes[commonest] = (uint16_t)(shares->bytes[commonest] + rest);
}

static bool mend(Job *job, Random *stream, int64_t *surplus, uint32_t letters, Word word) {
    Random random = *stream;
    for (uint32_t letter = 0; letter < letters; letter++) {
        uint64_t missing = surplus[letter] < 0 ? (uint64_t)-surplus[letter] : 0;
        for (uint64_t tries = 1; missing; tries++) {
            uint8_t *place = word.narrow + random_below(&random, word.length), old = *place;
            int is_spare = surplus[old] > 0;
            surplus[old] -= is_spare;
            *place = (uint8_t)(old ^ ((old ^ letter) & (0 - (uint32_t)is_spare)));
            missing -= (uint64_t)is_spare;
            if (tries % 4096 == 0)
                TRY(job_tick(job, 32 * 4096));
        }
    }
    *stream = random;
    return true;
}

bool arrange_letters(Job *job, Random *random, const uint64_t *counts, uint32_t letters,
                     Word *word) {
    uint64_t length = total_of(counts, letters);
    TRY(word_allocate(job, word, length, letters));
    if (letters > NARROW_LETTERS)
        return shuffle_wide(job, random, counts, letters, word->wide);
    if (length < SHORT_WORD)
        return arrange_short_word(random, counts, letters, word->narrow, word);
    Shares shares;
    shares.letters = letters;
    share_bytes(counts, length, &shares);
    int64_t surplus[NARROW_LETTERS] = {0};
    for (uint64_t done = 0; done < length; done += BLOCK) {
        uint64_t block = min_u64(length - done, BLOCK);
        fill_letters(job->host->cpu, random, &shares, word->narrow + done, block, surplus);
        TRY(job_tick(job, block));
    }
    for (uint32_t letter = 0; letter < letters; letter++)
        surplus[letter] -= (int64_t)counts[letter];
    return mend(job, random, surplus, letters, *word);
}

/* Each word gives several digits, and is rejected as one draw below their product would be
 * (Brackett-Rozinsky and Lemire, 2024). */
void random_digits(Random *stream, uint32_t bound, uint16_t *out, uint64_t count) {
    if (bound == 1) {
        memset(out, 0, count * sizeof *out);
        return;
    }
    Random random = *stream;
    uint64_t batch = 0, product = 1;
    for (; batch < count && (Wide)product * bound <= UINT64_C(1) << 58; batch++)
        product *= bound;
    uint64_t threshold = (0 - product) % product;
    for (uint64_t done = 0; done < count;) {
        uint64_t fraction = random_word(&random);
#pragma GCC unroll 4
        for (uint64_t i = 0; i < batch; i++) {
            Wide scaled = (Wide)fraction * bound;
            out[done + i] = (uint16_t)(scaled >> 64);
            fraction = (uint64_t)scaled;
        }
        if (__builtin_expect(fraction >= threshold, 1))
            done += batch;
    }
    *stream = random;
}
