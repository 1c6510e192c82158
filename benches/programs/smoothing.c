#include <stdio.h>

static double image[1100][1100], across[1100][1100];

int main(void) {
    long n, steps;
    double last, before, now, total;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            image[i][j] = (i * j + 3 * i) % 255 / 255.0;
        }
    }
    for (long step = 1; step <= steps; step++) {
        for (long i = 0; i < n; i++) {
            last = 0.0;
            before = 0.0;
            for (long j = 0; j < n; j++) {
                now = 0.36 * image[i][j] + 0.8 * last - 0.16 * before;
                across[i][j] = now;
                before = last;
                last = now;
            }
        }
        for (long j = 0; j < n; j++) {
            last = 0.0;
            before = 0.0;
            for (long i = 0; i < n; i++) {
                now = 0.36 * across[i][j] + 0.8 * last - 0.16 * before;
                image[i][j] = now;
                before = last;
                last = now;
            }
        }
    }
    total = 0.0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            total = total + image[i][j];
        }
    }
    printf("%.17g\n", total);
}
