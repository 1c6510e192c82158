#include <stdio.h>

static double a[1300][1300], d[1300];

int main(void) {
    long n;
    double total;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j <= i; j++) {
            a[i][j] = (i * j + i + j) % 11 / 11.0;
        }
        a[i][i] = a[i][i] + n;
    }
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < i; j++) {
            for (long k = 0; k < j; k++) {
                a[i][j] = a[i][j] - a[i][k] * a[j][k] * d[k];
            }
            a[i][j] = a[i][j] / d[j];
        }
        d[i] = a[i][i];
        for (long k = 0; k < i; k++) {
            d[i] = d[i] - a[i][k] * a[i][k] * d[k];
        }
    }
    total = 0.0;
    for (long i = 0; i < n; i++) {
        total = total + d[i];
    }
    printf("%.17g\n%.17g\n", total, a[n - 1][n / 2]);
}
