#include <stdio.h>

static long fib(long k) {
    if (k < 2) return k;
    return fib(k - 1) + fib(k - 2);
}

int main(void) {
    long n;
    if (scanf("%ld", &n) != 1) return 1;
    printf("%ld\n", fib(n));
}
