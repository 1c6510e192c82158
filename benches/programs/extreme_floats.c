#include <stdio.h>

static double price[100000];

/* Like honkc's, these give NaN if either number is one. */
static inline double min(double a, double b) { return b < a || b != b ? b : a; }
static inline double max(double a, double b) { return b > a || b != b ? b : a; }

int main(void) {
    long n, rounds;
    if (scanf("%ld %ld", &n, &rounds) != 2) return 1;
    for (long i = 0; i < n; i++) price[i] = i * i % 10007 / 8.0;
    double total = 0;
    for (long step = 1; step <= rounds; step++) {
        price[step % n] = step * 7919 % 10007 / 8.0;
        double lowest = price[0], gain = 0;
        for (long i = 0; i < n; i++) {
            lowest = min(lowest, price[i]);
            gain = max(gain, price[i] - lowest);
        }
        total += gain;
    }
    printf("%.17g\n", total);
}
