#include <stdio.h>

static double a[1000][1000], low[1000][1000], up[1000][1000];

int main(void) {
    long n;
    double sum, total;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            a[i][j] = (i * j + 3 * j) % 7 / 7.0;
        }
    }
    for (long i = 0; i < n; i++) {
        a[i][i] = a[i][i] + n;
    }
    for (long j = 0; j < n; j++) {
        for (long i = j; i < n; i++) {
            sum = a[i][j];
            for (long k = 0; k < j; k++) {
                sum = sum - low[i][k] * up[k][j];
            }
            low[i][j] = sum;
        }
        for (long i = j; i < n; i++) {
            sum = a[j][i];
            for (long k = 0; k < j; k++) {
                sum = sum - low[j][k] * up[k][i];
            }
            up[j][i] = sum / low[j][j];
        }
    }
    total = 0.0;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j <= i; j++) {
            total = total + low[i][j] + up[j][i];
        }
    }
    printf("%.17g\n", total);
}
