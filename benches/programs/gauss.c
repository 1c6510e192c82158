#include <stdio.h>

static double a[1300][1301], x[1300];

int main(void) {
    long n, i;
    double factor, sum;
    if (scanf("%ld", &n) != 1) return 1;
    for (i = 0; i < n; i++) {
        for (long j = 0; j <= n; j++) {
            a[i][j] = (i * j + i + 1) % 17 / 17.0;
        }
        a[i][i] = a[i][i] + n;
    }
    for (long k = 0; k <= n - 2; k++) {
        for (i = k + 1; i < n; i++) {
            factor = a[i][k] / a[k][k];
            for (long j = k; j <= n; j++) {
                a[i][j] = a[i][j] - factor * a[k][j];
            }
        }
    }
    i = n - 1;
    while (i >= 0) {
        sum = a[i][n];
        for (long j = i + 1; j < n; j++) {
            sum = sum - a[i][j] * x[j];
        }
        x[i] = sum / a[i][i];
        i = i - 1;
    }
    printf("%.17g\n%.17g\n", x[0], x[n / 2]);
}
