#include <stdio.h>

static long n;
static double a[800][800], b[800][800], c[800][800], d[800][800], e[800][800];

static void first(void) {
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            d[i][j] = 0.0;
            for (long k = 0; k < n; k++) {
                d[i][j] = d[i][j] + a[i][k] * b[k][j];
            }
        }
    }
}

static void second(void) {
    double sum;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            sum = 0.0;
            for (long k = 0; k < n; k++) {
                sum = sum + d[i][k] * c[k][j];
            }
            e[i][j] = sum;
        }
    }
}

int main(void) {
    double total;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = (i * j + 3) % 7 / 7.0;
            b[i][j] = (2 * i + j) % 9 / 9.0;
            c[i][j] = (i + j * j) % 13 / 13.0;
        }
    }
    first();
    second();
    total = 0.0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            total = total + e[i][j];
        }
    }
    printf("%.17g\n", total);
}
