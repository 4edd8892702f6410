#include "formats/text.h"

#include <string.h>

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours. */
static size_t edit_distance(const char *a, const char *b)
{
    uint8_t cost[CLI_NAME_SIZE][CLI_NAME_SIZE] = {{0}};
    const size_t a_len = strlen(a);
    const size_t b_len = strlen(b);

    for (size_t i = 0; i <= a_len; i++) {
        for (size_t j = 0; j <= b_len; j++) {
            size_t best = i + j;

            if (i > 0 && j > 0) {
                best = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                             cost[i - 1][j - 1] + (size_t)(a[i - 1] != b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = least(best, cost[i - 2][j - 2] + 1U);
            }
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_len][b_len];
}

struct cli_guess cli_begin_guess(const char *typed)
{
    struct cli_guess guess = {.best = NULL, .distance = SIZE_MAX};

    cli_fold(typed, guess.typed);
    return guess;
}

void cli_consider(struct cli_guess *guess, const char *candidate)
{
    char folded[CLI_NAME_SIZE];
    const size_t len = strlen(guess->typed);
    size_t distance = edit_distance(guess->typed, cli_fold(candidate, folded));

    /* A shortened name is nearly as good as one slip. */
    if (len >= 4 && strstr(folded, guess->typed)) {
        distance = least(distance, 1);
    }
    if (distance <= least(1 + len / 5, 3) && distance < guess->distance) {
        guess->best = candidate;
        guess->distance = distance;
    }
}

const char *cli_advice(struct cli_guess *guess, const char *prefix, const char *otherwise)
{
    if (!guess->best) {
        return otherwise;
    }
    snprintf(guess->advice, sizeof guess->advice, "did you mean '%s%s'?", prefix, guess->best);
    return guess->advice;
}
