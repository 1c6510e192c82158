#include <stdio.h>

static double a[1000][1000], g[1000][1000];

int main(void) {
    long n;
    double total;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = (i * j + i + 2) % 19 / 19.0;
        }
    }
    for (long i = 0; i < n; i++) {
        for (long j = 0; j <= i; j++) {
            g[i][j] = 0.0;
            for (long k = 0; k < n; k++) {
                g[i][j] = g[i][j] + a[i][k] * a[j][k];
            }
        }
    }
    total = 0.0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j <= i; j++) {
            total = total + g[i][j];
        }
    }
    printf("%.17g\n", total);
}
