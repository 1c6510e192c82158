#include <stdio.h>

static double a[1000][1000], b[1000][1000], c[1000][1000];

int main(void) {
    long n;
    double alpha, beta, total;
    if (scanf("%ld", &n) != 1) return 1;
    alpha = 1.5;
    beta = 0.75;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = (i * j + 1) % 17 / 17.0;
            b[i][j] = (i + 2 * j) % 11 / 11.0;
            c[i][j] = (i + j) % 5 / 5.0;
        }
    }
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            c[i][j] = c[i][j] * beta;
        }
        for (long k = 0; k < n; k++) {
            for (long j = 0; j < n; j++) {
                c[i][j] = c[i][j] + alpha * a[i][k] * b[k][j];
            }
        }
    }
    total = 0.0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            total = total + c[i][j];
        }
    }
    printf("%.17g\n", total);
}
