#include <stdio.h>

static long distance[800][800];
static long seed = 1;

static long random_below(long limit) {
    seed = seed * 48271 % 2147483647;
    return seed % limit;
}

int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) distance[i][j] = 1 + random_below(1000);
        distance[i][i] = 0;
    }
    for (long k = 0; k < n; k++) {
        for (long i = 0; i < n; i++) {
            for (long j = 0; j < n; j++) {
                long through = distance[i][k] + distance[k][j];
                if (through < distance[i][j]) distance[i][j] = through;
            }
        }
    }
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) total += distance[i][j];
    }
    printf("%ld\n", total);
}
