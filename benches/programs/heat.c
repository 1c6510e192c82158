#include <stdio.h>

static double plate[300][300], next[300][300];

int main(void) {
    long n, steps;
    double total = 0.0;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) plate[i][j] = 20.0;
    }
    for (long j = 0; j < n; j++) plate[0][j] = 100.0;
    for (long step = 1; step <= steps; step++) {
        for (long i = 1; i < n - 1; i++) {
            for (long j = 1; j < n - 1; j++) {
                next[i][j] = 0.25 * (plate[i - 1][j] + plate[i + 1][j] + plate[i][j - 1] + plate[i][j + 1]);
            }
        }
        for (long i = 1; i < n - 1; i++) {
            for (long j = 1; j < n - 1; j++) plate[i][j] = 0.5 * (plate[i][j] + next[i][j]);
        }
    }
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) total += plate[i][j];
    }
    printf("%.17g\n", total);
}
