#include <stdio.h>

static double a[750][750], r[750][750];

int main(void) {
    long n;
    double square, total;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = (i * j + 2 * i + 1) % 19 / 19.0;
        }
    }
    for (long i = 0; i < n; i++) {
        a[i][i] = a[i][i] + 10.0;
    }
    total = 0.0;
    for (long k = 0; k < n; k++) {
        square = 0.0;
        for (long i = 0; i < n; i++) {
            square = square + a[i][k] * a[i][k];
        }
        for (long j = k + 1; j < n; j++) {
            r[k][j] = 0.0;
            for (long i = 0; i < n; i++) {
                r[k][j] = r[k][j] + a[i][k] * a[i][j];
            }
            r[k][j] = r[k][j] / square;
            for (long i = 0; i < n; i++) {
                a[i][j] = a[i][j] - r[k][j] * a[i][k];
            }
        }
        total = total + square;
    }
    printf("%.17g\n%.17g\n", total, r[1][n - 1]);
}
