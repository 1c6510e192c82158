#include <stdio.h>

static double a[300][300], b[300][300], c[300][300];
static long seed = 1;

static long random_below(long limit) {
    seed = seed * 48271 % 2147483647;
    return seed % limit;
}

int main(void) {
    long n, rounds;
    double trace = 0.0;
    if (scanf("%ld %ld", &n, &rounds) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = random_below(1000) / 1000.0;
            b[i][j] = random_below(1000) / 1000.0;
        }
    }
    for (long round = 1; round <= rounds; round++) {
        for (long i = 0; i < n; i++) {
            for (long j = 0; j < n; j++) {
                double total = 0.0;
                for (long k = 0; k < n; k++) total += a[i][k] * b[k][j];
                c[i][j] = total;
            }
        }
        for (long i = 0; i < n; i++) {
            trace += c[i][i];
            a[i][i] = c[i][n - 1 - i] / n;
        }
    }
    printf("%.17g\n", trace);
}
