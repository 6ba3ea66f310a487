#include "random/siphash.h"

static inline void mix(uint64_t v[4]) {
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

static inline void absorb(uint64_t v[4], uint64_t word) {
    v[3] ^= word;
    mix(v);
    mix(v);
    v[0] ^= word;
}

uint64_t siphash(uint64_t key_low, uint64_t key_high, Span message) {
    uint64_t v[4] = {
        key_low ^ UINT64_C(0x736F6D6570736575), key_high ^ UINT64_C(0x646F72616E646F6D),
        key_low ^ UINT64_C(0x6C7967656E657261), key_high ^ UINT64_C(0x7465646279746573)};
    size_t at = 0;
    for (uint64_t word; message.length - at >= sizeof word; at += sizeof word) {
        memcpy(&word, message.data + at, sizeof word);
        absorb(v, word);
    }
    uint64_t last = (uint64_t)message.length << 56;
    for (unsigned shift = 0; at < message.length; at++, shift += 8)
        last |= (uint64_t)(unsigned char)message.data[at] << shift;
    absorb(v, last);
    v[2] ^= 0xFF;
    for (int round = 0; round < 4; round++)
        mix(v);
    return v[0] ^ v[1] ^ v[2] ^ v[3];
}
