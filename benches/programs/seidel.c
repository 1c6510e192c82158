#include <stdio.h>

static double u[900][900];

int main(void) {
    long n, steps;
    double total;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            u[i][j] = (i * j + i) % 53 / 53.0;
        }
    }
    for (long step = 1; step <= steps; step++) {
        for (long i = 1; i <= n - 2; i++) {
            for (long j = 1; j <= n - 2; j++) {
                u[i][j] = (u[i - 1][j] + u[i][j - 1] + u[i][j] + u[i][j + 1] + u[i + 1][j]) / 5.0;
            }
        }
    }
    total = 0.0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            total = total + u[i][j];
        }
    }
    printf("%.17g\n", total);
}
