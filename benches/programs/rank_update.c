#include <stdio.h>

static double a[900][900], b[900][900], c[900][900];

int main(void) {
    long n;
    double total;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = (i * j + 1) % 23 / 23.0;
            b[i][j] = (i + 3 * j) % 7 / 7.0;
            c[i][j] = 1.0;
        }
    }
    for (long i = 0; i < n; i++) {
        for (long k = 0; k < n; k++) {
            for (long j = 0; j <= i; j++) {
                c[i][j] = c[i][j] + a[j][k] * b[i][k] + b[j][k] * a[i][k];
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
