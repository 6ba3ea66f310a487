/* The generator against published answers, and each exact law against its formula. */
#include "chi_square.h"
#include "random/arrange.h"
#include "random/poisson_machine.h"

static Random seeded(void) {
    return random_for_row(&(SampleKey){{1, 2, 3, 4}}, 1);
}

/* The reference vectors: key 00 01 ... 0f, message 00 01 ...; OpenSSL gives the same. */
static void siphash_gives_the_published_vectors(void **state) {
    (void)state;
    static const uint64_t EXPECTED[][2] = {{0, 0x726fdb47dd0e0e31},
                                           {7, 0xab0200f58b01d137},
                                           {8, 0x93f5f5799a932462},
                                           {15, 0xa129ca6149be45e5},
                                           {63, 0x958a324ceb064572}};
    char message[64];
    for (int i = 0; i < 64; i++)
        message[i] = (char)i;
    for (size_t i = 0; i < COUNT_OF(EXPECTED); i++)
        assert_int_equal(
            siphash(0x0706050403020100, 0x0f0e0d0c0b0a0908, (Span){message, EXPECTED[i][0]}),
            EXPECTED[i][1]);
}

/* From OpenJDK 17: Xoshiro256PlusPlus(1, 2, 3, 4) and SplittableRandom(1234567). */
static void generators_match_another_implementation(void **state) {
    (void)state;
    static const uint64_t XOSHIRO[] = {
        41943041U,           58720359U, 3588806011781223U, 3591011842654386U, 9228616714210784205U,
        9973669472204895162U};
    static const uint64_t SPLITMIX[] = {6457827717110365317U, 3203168211198807973U,
                                        9817491932198370423U};
    Random random = {{1, 2, 3, 4}};
    for (size_t i = 0; i < COUNT_OF(XOSHIRO); i++)
        assert_int_equal(random_word(&random), XOSHIRO[i]);
    for (size_t i = 0; i < COUNT_OF(SPLITMIX); i++)
        assert_int_equal(splitmix(1234567, i + 1), SPLITMIX[i]);
}

/* Without rejection, one residue modulo 3 would come twice as often at this bound. */
static void bounded_integers_have_no_bias(void **state) {
    Job *job = *state;
    Random random = seeded();
    mpz_ptr bound = pool_numbers(job, &job->scratch, 2);
    mpz_set_ui(bound, 3);
    mpz_mul_2exp(bound, bound, 127);
    uint64_t residues[3] = {0}, thirds[3] = {0}, big_thirds[3] = {0};
    for (int i = 0; i < 30000; i++) {
        uint64_t value = random_below(&random, UINT64_C(3) << 62);
        residues[value % 3]++;
        thirds[value >> 62]++;
        random_number_below(&random, bound, bound + 1);
        mpz_tdiv_q_2exp(bound + 1, bound + 1, 127);
        big_thirds[mpz_get_ui(bound + 1)]++;
    }
    assert_law(residues, NULL, 3);
    assert_law(thirds, NULL, 3);
    assert_law(big_thirds, NULL, 3);
}

static void digits_are_uniform_and_independent(void **state) {
    (void)state;
    enum { COUNT = 60001 };
    static uint16_t digits[COUNT + 64];
    Random random = seeded();
    for (uint32_t bound = 2; bound <= 11; bound++) {
        uint64_t pairs[121] = {0};
        random_digits(&random, bound, digits, COUNT);
        for (size_t i = 1; i < COUNT; i += 2)
            pairs[digits[i] * bound + digits[i + 1 < COUNT ? i + 1 : 0]]++;
        assert_law(pairs, NULL, (size_t)bound * bound);
    }
}

/* The places of the two rare bits, over three words, are a uniform pair. */
static void bits_are_a_uniform_subset(void **state) {
    enum { LENGTH = 131, PAIRS = LENGTH * (LENGTH - 1) / 2 };
    Random random = seeded();
    for (uint64_t ones = 2; ones < LENGTH; ones += LENGTH - 4) {
        uint64_t words[5], seen[PAIRS] = {0};
        for (int i = 0; i < 10 * PAIRS; i++) {
            assert_true(arrange_bits(*state, &random, ones, (Bits){words, LENGTH}));
            uint64_t rare[LENGTH] = {0}, count = 0;
            for (uint64_t at = 0; at < LENGTH; at++)
                if (bit_at(words, at) == (ones == 2))
                    rare[count++] = at;
            assert_int_equal(count, 2);
            seen[rare[1] * (rare[1] - 1) / 2 + rare[0]]++;
        }
        assert_law(seen, NULL, PAIRS);
    }
}

static double log_binomial(double n, double k) {
    return lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1);
}

/* The copies of a letter among the first places of a uniform arrangement are hypergeometric. */
static void assert_hypergeometric(const uint64_t *seen, double length, double copies, int places) {
    double weights[101] = {0};
    for (int k = 0; k <= places; k++)
        if (k <= copies && places - k <= length - copies)
            weights[k] = exp(log_binomial(copies, k) + log_binomial(length - copies, places - k) -
                             log_binomial(length, places));
    assert_law(seen, weights, (size_t)places + 1);
}

static void bits_of_any_density_are_evenly_spread(void **state) {
    Random random = seeded();
    for (uint64_t ones = 13; ones < 300; ones += 34) {
        uint64_t words[7], seen[101] = {0};
        for (int i = 0; i < 4000; i++) {
            assert_true(arrange_bits(*state, &random, ones, (Bits){words, 300}));
            uint64_t count = 0;
            for (uint64_t at = 200; at < 300; at++)
                count += bit_at(words, at);
            seen[count]++;
        }
        assert_hypergeometric(seen, 300, (double)ones, 100);
    }
}

/* Shuffled, filled by the vector kernel, filled by table, and wide. */
static void letters_have_exact_counts_and_are_evenly_spread(void **state) {
    Job *job = *state;
    static const uint32_t CASES[][2] = {{3, 30}, {3, 150}, {20, 90}, {300, 60}};
    Random random = seeded();
    for (size_t c = 0; c < COUNT_OF(CASES); c++) {
        uint32_t letters = CASES[c][0];
        uint64_t counts[300], seen[2][101] = {{0}};
        for (uint32_t letter = 0; letter < letters; letter++)
            counts[letter] = letter < 3 ? CASES[c][1] + 7 * letter : 1 + letter % 2;
        Word word = {0};
        for (int i = 0; i < 4000; i++) {
            uint64_t found[300] = {0};
            assert_true(arrange_letters(job, &random, counts, letters, &word));
            for (uint64_t at = 0; at < word.length; at++) {
                if (at == 100) {
                    seen[0][found[1]]++;
                    seen[1][found[letters - 1]]++;
                }
                found[word_letter(&word, at)]++;
            }
            assert_memory_equal(found, counts, letters * sizeof *counts);
            pool_free(&job->scratch);
        }
        assert_hypergeometric(seen[0], (double)word.length, (double)counts[1], 100);
        assert_hypergeometric(seen[1], (double)word.length, (double)counts[letters - 1], 100);
    }
}

static void poisson_draws_follow_the_law(void **state) {
    (void)state;
    enum { HIGH = 700 };
    static const double MEANS[] = {0.03125, 0.75, 1, 5.5, 42, 500.25};
    Random random = seeded();
    for (size_t m = 0; m < COUNT_OF(MEANS); m++) {
        Poisson poisson = poisson_law((uint64_t)ldexp(MEANS[m], POISSON_SHIFT), HIGH);
        uint64_t drawn[HIGH + 1] = {0}, accepted[HIGH + 1] = {0};
        double weights[HIGH + 1];
        for (int k = 0; k <= HIGH; k++)
            weights[k] = exp(k * log(MEANS[m]) - MEANS[m] - lgamma(k + 1));
        for (int i = 0; i < 40000; i++)
            drawn[concave_draw(&poisson.law, poisson_coin, &random)]++;
        for (uint64_t i = 0; i < UINT64_C(400) * (HIGH + 1); i++)
            accepted[i % (HIGH + 1)] +=
                concave_accept(&poisson.law, poisson_coin, &random, i % (HIGH + 1));
        assert_law(drawn, weights, HIGH + 1);
        assert_law(accepted, weights, HIGH + 1);
    }
}

static void the_machine_draws_what_the_coins_do(void **state) {
    Job *job = *state;
    Random quick = seeded(), plain = quick;
    for (uint64_t mean = 1; mean >> POISSON_SHIFT <= LARGEST_MACHINE_MODE; mean += mean / 9 + 1)
        for (uint64_t room = 0; room < 200; room += room + 1) {
            Poisson poisson = poisson_law(mean, (mean >> POISSON_SHIFT) + room);
            assert_non_null(poisson.machine =
                                poisson_machine_make(job, &job->scratch, &poisson, NULL, NULL));
            uint64_t covered = 0, value;
            for (int i = 0; i < 300; i++) {
                covered += poisson_machine_draw(poisson.machine, (Random[]){quick}, &value);
                assert_int_equal(poisson_draw(&poisson, &quick),
                                 concave_draw(&poisson.law, poisson_coin, &plain));
            }
            assert_memory_equal(&quick, &plain, sizeof quick);
            assert_true(covered > 270);
        }
    assert_int_equal(poisson_law((uint64_t)LARGEST_MACHINE_MODE << POISSON_SHIFT, 0).law.width,
                     WIDEST_MACHINE);
}

static bool two_in_three(const void *context, Random *random) {
    (void)context;
    return random_below(random, 3) < 2;
}

static void the_power_coin_has_its_probability(void **state) {
    (void)state;
    Random random = seeded();
    for (uint64_t scale = 1; scale <= 7; scale += 2)
        for (uint64_t exponent = 1; exponent <= 3 * scale; exponent += 2) {
            uint64_t seen[2] = {0};
            for (int i = 0; i < 20000; i++)
                seen[power_coin(&random, scale, exponent, two_in_three, NULL)]++;
            double chance = pow(1 - 2.0 / 3 / (double)scale, (double)exponent);
            assert_law(seen, (double[]){1 - chance, chance}, 2);
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(siphash_gives_the_published_vectors),
        cmocka_unit_test(generators_match_another_implementation),
        JOB_TEST(bounded_integers_have_no_bias),
        cmocka_unit_test(digits_are_uniform_and_independent),
        JOB_TEST(bits_are_a_uniform_subset),
        JOB_TEST(bits_of_any_density_are_evenly_spread),
        JOB_TEST(letters_have_exact_counts_and_are_evenly_spread),
        cmocka_unit_test(poisson_draws_follow_the_law),
        JOB_TEST(the_machine_draws_what_the_coins_do),
        cmocka_unit_test(the_power_coin_has_its_probability),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
