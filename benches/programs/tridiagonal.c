#include <stdio.h>

static double u[900][900], upper[900][900], right[900][900], rate[900];

int main(void) {
    long n, steps, j;
    double pivot, total;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (j = 0; j < n; j++) {
            u[i][j] = 1.0 + (i + j * j) % 19;
        }
    }
    for (long i = 0; i < n; i++) {
        rate[i] = 0.5 + i % 4;
    }
    for (long step = 1; step <= steps; step++) {
        for (long i = 0; i < n; i++) {
            upper[i][0] = 0.0;
            right[i][0] = u[i][0];
            for (j = 1; j <= n - 2; j++) {
                pivot = 1.0 + 2.0 * rate[i] - rate[i] * upper[i][j - 1];
                upper[i][j] = rate[i] / pivot;
                right[i][j] = (u[i][j] + rate[i] * right[i][j - 1]) / pivot;
            }
            j = n - 2;
            while (j > 0) {
                u[i][j] = right[i][j] + upper[i][j] * u[i][j + 1];
                j = j - 1;
            }
        }
    }
    total = 0.0;
    for (long i = 0; i < n; i++) {
        for (j = 0; j < n; j++) {
            total = total + u[i][j];
        }
    }
    printf("%.17g\n", total);
}
