#include "random/siphash.h"

KERNEL_BODY void mix(uint64_t v[4]) {
    v[0] += v[1];
    v[2] += v[3];
    v[1] = rotate_left(v[1], 13) ^ v[0];
    v[3] = rotate_left(v[3], 16) ^ v[2];
    v[0] = rotate_left(v[0], 32) + v[3];
    v[2] += v[1];
    v[1] = rotate_left(v[1], 17) ^ v[2];
    v[3] = rotate_left(v[3], 21) ^ v[0];
    v[2] = rotate_left(v[2], 32);
}

KERNEL_BODY void absorb(uint64_t v[4], uint64_t word) {
    v[3] ^= word;
    mix(v);
    mix(v);
    v[0] ^= word;
}

static inline void begin(uint64_t v[4], uint64_t key_low, uint64_t key_high) {
    v[0] = key_low ^ UINT64_C(0x736F6D6570736575);
    v[1] = key_high ^ UINT64_C(0x646F72616E646F6D);
    v[2] = key_low ^ UINT64_C(0x6C7967656E657261);
    v[3] = key_high ^ UINT64_C(0x7465646279746573);
}

/* `last` has the length in its top byte, and the bytes that fill no word. */
KERNEL_BODY uint64_t finish(uint64_t v[4], uint64_t last) {
    absorb(v, last);
    v[2] ^= 0xFF;
#pragma GCC unroll 4
    for (int round = 0; round < 4; round++)
        mix(v);
    return v[0] ^ v[1] ^ v[2] ^ v[3];
}

uint64_t siphash(uint64_t key_low, uint64_t key_high, Span message) {
    uint64_t v[4];
    begin(v, key_low, key_high);
    size_t at = 0;
    for (uint64_t word; message.length - at >= sizeof word; at += sizeof word) {
        memcpy(&word, message.data + at, sizeof word);
        absorb(v, word);
    }
    uint64_t last = (uint64_t)message.length << 56;
    for (unsigned shift = 0; at < message.length; at++, shift += 8)
        last |= (uint64_t)(unsigned char)message.data[at] << shift;
    return finish(v, last);
}

/* Two at a time, for the rounds of one hash wait on each other. */
void siphash_four(uint64_t key_low, uint64_t key_high, uint64_t first, uint64_t hashes[4]) {
    uint64_t shared[4];
    begin(shared, key_low, key_high);
    absorb(shared, first);
    for (uint64_t i = 0; i < 4; i += 2) {
        uint64_t a[4] = {shared[0], shared[1], shared[2], shared[3]};
        uint64_t b[4] = {shared[0], shared[1], shared[2], shared[3]};
        absorb(a, i);
        absorb(b, i + 1);
        hashes[i] = finish(a, UINT64_C(16) << 56);
        hashes[i + 1] = finish(b, UINT64_C(16) << 56);
    }
}
