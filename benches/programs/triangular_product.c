#include <stdio.h>

static double a[1200][1200], b[1200][1200], c[1200][1200];

int main(void) {
    long n;
    double sum, total;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j <= i; j++) {
            a[i][j] = (i * j + 5) % 11 / 11.0;
            b[i][j] = (i + j) % 6 / 6.0;
        }
    }
    for (long i = 0; i < n; i++) {
        for (long j = 0; j <= i; j++) {
            sum = 0.0;
            for (long k = j; k <= i; k++) {
                sum = sum + a[i][k] * b[k][j];
            }
            c[i][j] = sum;
        }
    }
    total = 0.0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j <= i; j++) {
            total = total + c[i][j];
        }
    }
    printf("%.17g\n", total);
}
