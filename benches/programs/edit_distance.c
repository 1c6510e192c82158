#include <stdio.h>

static long a[2000], b[2000], distance[2001][2001];

int main(void) {
    long n, rounds, best, total;
    if (scanf("%ld %ld", &n, &rounds) != 2) return 1;
    for (long i = 0; i <= n; i++) {
        distance[i][0] = i;
        distance[0][i] = i;
    }
    total = 0;
    for (long round = 1; round <= rounds; round++) {
        for (long i = 0; i < n; i++) {
            a[i] = (i * i + round) % 97 % 4;
            b[i] = (i * i * i + 5 * round) % 101 % 4;
        }
        for (long i = 1; i <= n; i++) {
            for (long j = 1; j <= n; j++) {
                best = distance[i - 1][j - 1];
                if (a[i - 1] != b[j - 1]) {
                    best = best + 1;
                }
                if (distance[i - 1][j] + 1 < best) {
                    best = distance[i - 1][j] + 1;
                }
                if (distance[i][j - 1] + 1 < best) {
                    best = distance[i][j - 1] + 1;
                }
                distance[i][j] = best;
            }
        }
        total = total + distance[n][n];
    }
    printf("%ld\n", total);
}
