#include <stdio.h>

static double a[1200][1200], x[1200], y[1200];

int main(void) {
    long n, steps;
    double norm;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = (i * j + i + j) % 29 / 29.0;
        }
    }
    for (long i = 0; i < n; i++) {
        x[i] = 1.0;
    }
    norm = 0.0;
    for (long step = 1; step <= steps; step++) {
        for (long i = 0; i < n; i++) {
            y[i] = 0.0;
            for (long j = 0; j < n; j++) {
                y[i] = y[i] + a[i][j] * x[j];
            }
        }
        norm = 0.0;
        for (long i = 0; i < n; i++) {
            if (y[i] > norm) {
                norm = y[i];
            }
        }
        for (long i = 0; i < n; i++) {
            x[i] = y[i] / norm;
        }
    }
    printf("%.17g\n%.17g\n", norm, x[n / 2]);
}
