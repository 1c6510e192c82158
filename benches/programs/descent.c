#include <stdio.h>

static double a[1000][1000], b[1000], x[1000], gradient[1000];

int main(void) {
    long n, steps;
    double miss;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = ((i * j + 2 * i) % 31 - 15) / 31.0;
        }
    }
    for (long i = 0; i < n; i++) {
        b[i] = i % 7;
        x[i] = 0.0;
    }
    for (long step = 1; step <= steps; step++) {
        for (long j = 0; j < n; j++) {
            gradient[j] = 0.0;
        }
        for (long i = 0; i < n; i++) {
            miss = -b[i];
            for (long j = 0; j < n; j++) {
                miss = miss + a[i][j] * x[j];
            }
            for (long j = 0; j < n; j++) {
                gradient[j] = gradient[j] + a[i][j] * miss;
            }
        }
        for (long j = 0; j < n; j++) {
            x[j] = x[j] - gradient[j] / (n * n);
        }
    }
    printf("%.17g\n%.17g\n", x[1], x[n / 2]);
}
