#include <stdio.h>

static long a[2000], b[2000], longest[2001][2001];
static long seed = 1;

static long random_below(long limit) {
    seed = seed * 48271 % 2147483647;
    return seed % limit;
}

int main(void) {
    long n, rounds, total = 0;
    if (scanf("%ld %ld", &n, &rounds) != 2) return 1;
    for (long round = 1; round <= rounds; round++) {
        for (long i = 0; i < n; i++) {
            a[i] = random_below(26);
            b[i] = random_below(26);
        }
        for (long i = 1; i <= n; i++) {
            for (long j = 1; j <= n; j++) {
                if (a[i - 1] == b[j - 1]) {
                    longest[i][j] = longest[i - 1][j - 1] + 1;
                } else if (longest[i - 1][j] > longest[i][j - 1]) {
                    longest[i][j] = longest[i - 1][j];
                } else {
                    longest[i][j] = longest[i][j - 1];
                }
            }
        }
        total += longest[n][n];
    }
    printf("%ld\n", total);
}
