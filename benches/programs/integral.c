#include <stdint.h>
#include <stdio.h>

static uint64_t state;

static inline double next_random(void) {
    uint64_t bits = state += 0x9E3779B97F4A7C15u;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBu;
    return ((bits ^ bits >> 31) >> 11) * 0x1p-53;
}

int main(void) {
    long n;
    if (scanf("%ld", &n) != 1) return 1;
    double total = 0.0;
    for (long i = 1; i <= n; i++) {
        double x = next_random();
        total += x * x;
    }
    printf("%.17g\n", total / n);
}
