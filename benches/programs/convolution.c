#include <stdio.h>

static double image[1000][1000], blurred[1000][1000], mask[3][3];

int main(void) {
    long n, steps;
    double sum, total;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            image[i][j] = (i * j + j) % 256;
        }
    }
    for (long p = 0; p <= 2; p++) {
        for (long q = 0; q <= 2; q++) {
            mask[p][q] = (1 + p % 2) * (1 + q % 2) / 16.0;
        }
    }
    for (long step = 1; step <= steps; step++) {
        for (long i = 1; i <= n - 2; i++) {
            for (long j = 1; j <= n - 2; j++) {
                sum = 0.0;
                for (long p = 0; p <= 2; p++) {
                    for (long q = 0; q <= 2; q++) {
                        sum = sum + mask[p][q] * image[i + p - 1][j + q - 1];
                    }
                }
                blurred[i][j] = sum;
            }
        }
        for (long i = 1; i <= n - 2; i++) {
            for (long j = 1; j <= n - 2; j++) {
                image[i][j] = blurred[i][j];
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
