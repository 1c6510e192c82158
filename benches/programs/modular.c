#include <stdio.h>

static long power(long base, long exponent, long modulus) {
    long result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1) result = result * base % modulus;
        base = base * base % modulus;
    }
    return result;
}

int main(void) {
    long n, total = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 1; i <= n; i++) total = (total + power(i, 1000000005, 1000000007)) % 1000000007;
    printf("%ld\n", total);
}
