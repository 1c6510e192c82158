#include <stdio.h>

static long bases[1200], pairs[1200][1200];

static long larger(long a, long b) {
    if (a > b) {
        return a;
    }
    return b;
}

int main(void) {
    long n, i;
    if (scanf("%ld", &n) != 1) return 1;
    for (i = 0; i < n; i++) {
        bases[i] = (i * i + i / 3) % 7 % 4;
    }
    for (i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            pairs[i][j] = 0;
        }
    }
    i = n - 2;
    while (i >= 0) {
        for (long j = i + 1; j < n; j++) {
            pairs[i][j] = larger(pairs[i][j - 1], pairs[i + 1][j]);
            if (bases[i] + bases[j] == 3) {
                pairs[i][j] = larger(pairs[i][j], pairs[i + 1][j - 1] + 1);
            }
            for (long k = i + 1; k < j; k++) {
                pairs[i][j] = larger(pairs[i][j], pairs[i][k] + pairs[k + 1][j]);
            }
        }
        i = i - 1;
    }
    printf("%ld\n", pairs[0][n - 1]);
}
