#include <stdio.h>

static double ex[700][700], ey[700][700], hz[700][700];

int main(void) {
    long n, steps;
    double total;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            ex[i][j] = 0.0;
            ey[i][j] = 0.0;
            hz[i][j] = (i * j) % 5 / 5.0;
        }
    }
    for (long step = 1; step <= steps; step++) {
        for (long i = 1; i < n; i++) {
            for (long j = 0; j < n; j++) {
                ey[i][j] = ey[i][j] - 0.4 * (hz[i][j] - hz[i - 1][j]);
            }
        }
        for (long i = 0; i < n; i++) {
            for (long j = 1; j < n; j++) {
                ex[i][j] = ex[i][j] - 0.4 * (hz[i][j] - hz[i][j - 1]);
            }
        }
        for (long i = 0; i <= n - 2; i++) {
            for (long j = 0; j <= n - 2; j++) {
                hz[i][j] = hz[i][j] - 0.6 * (ex[i][j + 1] - ex[i][j] + ey[i + 1][j] - ey[i][j]);
            }
        }
    }
    total = 0.0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            total = total + hz[i][j];
        }
    }
    printf("%.17g\n", total);
}
