#include <stdio.h>

static double a[1000][1000], u[1000], v[1000], left[1000], right[1000];

int main(void) {
    long n, steps;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = (i * j + j) % 37 / 18.0 / n;
        }
    }
    for (long i = 0; i < n; i++) {
        u[i] = 1.0 + i % 3;
        v[i] = 1.0 + i % 5;
    }
    for (long step = 1; step <= steps; step++) {
        for (long j = 0; j < n; j++) {
            left[j] = 0.0;
        }
        for (long i = 0; i < n; i++) {
            right[i] = 0.0;
            for (long j = 0; j < n; j++) {
                left[j] = left[j] + u[i] * a[i][j];
                right[i] = right[i] + a[i][j] * v[j];
            }
        }
        for (long i = 0; i < n; i++) {
            u[i] = left[i];
            v[i] = right[i];
        }
    }
    printf("%.17g\n%.17g\n", u[n / 3], v[n / 2]);
}
