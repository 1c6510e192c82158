#include <stdio.h>

static long sizes[1201], cost[1200][1200];

int main(void) {
    long n, j, trial;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i <= n; i++) {
        sizes[i] = 5 + (i * i + 3 * i) % 61;
    }
    for (long i = 0; i < n; i++) {
        cost[i][i] = 0;
    }
    for (long length = 2; length <= n; length++) {
        for (long i = 0; i <= n - length; i++) {
            j = i + length - 1;
            cost[i][j] = 1000000000000;
            for (long k = i; k < j; k++) {
                trial = cost[i][k] + cost[k + 1][j] + sizes[i] * sizes[k + 1] * sizes[j + 1];
                if (trial < cost[i][j]) {
                    cost[i][j] = trial;
                }
            }
        }
    }
    printf("%ld\n", cost[0][n - 1]);
}
