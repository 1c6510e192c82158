#include <stdio.h>

static double values[1000000];

int main(void) {
    long n;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        if (scanf("%lf", &values[i]) != 1) return 1;
    }
    for (long i = 1; i <= n; i++) printf("%.17g\n", values[n - i]);
}
