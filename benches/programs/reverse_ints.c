#include <stdio.h>

static long values[1000000];

int main(void) {
    long n;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        if (scanf("%ld", &values[i]) != 1) return 1;
    }
    for (long i = 1; i <= n; i++) printf("%ld\n", values[n - i]);
}
