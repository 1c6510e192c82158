#include <stdio.h>

static long gcd(long a, long b) {
    if (b == 0) return a;
    return gcd(b, a % b);
}

int main(void) {
    long n, pairs = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 1; i <= n; i++) {
        for (long j = 1; j <= i; j++) {
            if (gcd(i, j) == 1) pairs++;
        }
    }
    printf("%ld\n", pairs);
}
