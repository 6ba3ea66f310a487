#include "random/fill.h"

static void translate_bytes(const Shares *shares, uint8_t *bytes, uint64_t count, int64_t *tally) {
    uint8_t letter_of[256], *next = letter_of;
    for (uint32_t letter = 0; letter < shares->letters; next += shares->bytes[letter++])
        memset(next, (int)letter, shares->bytes[letter]);
    for (uint64_t i = 0; i < count; i++) {
        bytes[i] = letter_of[bytes[i]];
        tally[bytes[i]]++;
    }
}

void fill_letters(Cpu cpu, Random *stream, const Shares *shares, uint8_t *out, uint64_t count,
                  int64_t *tally) {
    Random random = *stream;
    uint64_t done = 0;
    do {
        uint64_t word = random_word(&random);
        memcpy(out + done, &word, sizeof word);
        done += sizeof word;
    } while (done < count);
    *stream = random;
    done = 0;
#if CPU_HAS_VECTOR_KERNELS
    if (cpu >= CPU_AVX2 && shares->letters <= FILL_VECTOR_LETTERS) {
        translate_bytes_avx2(shares, out, count / 32, tally);
        done = count - count % 32;
    }
#endif
    (void)cpu;
    translate_bytes(shares, out + done, count - done, tally);
}
