#include <stdio.h>

static double old[800][800], fresh[800][800];

int main(void) {
    long n, steps;
    double change, largest;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            old[i][j] = (i * j) % 101;
        }
    }
    largest = 0.0;
    for (long step = 1; step <= steps; step++) {
        for (long i = 1; i <= n - 2; i++) {
            for (long j = 1; j <= n - 2; j++) {
                fresh[i][j] = 0.25 * (old[i - 1][j] + old[i + 1][j] + old[i][j - 1] + old[i][j + 1]);
            }
        }
        largest = 0.0;
        for (long i = 1; i <= n - 2; i++) {
            for (long j = 1; j <= n - 2; j++) {
                change = fresh[i][j] - old[i][j];
                if (change < 0.0) {
                    change = -change;
                }
                if (change > largest) {
                    largest = change;
                }
                old[i][j] = fresh[i][j];
            }
        }
    }
    printf("%.17g\n%.17g\n", largest, old[n / 2][n / 2]);
}
