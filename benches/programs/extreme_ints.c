#include <stdio.h>

static long price[100000];

static inline long min(long a, long b) { return b < a ? b : a; }
static inline long max(long a, long b) { return b > a ? b : a; }

int main(void) {
    long n, rounds;
    if (scanf("%ld %ld", &n, &rounds) != 2) return 1;
    for (long i = 0; i < n; i++) price[i] = i * i % 10007;
    long total = 0;
    for (long step = 1; step <= rounds; step++) {
        price[step % n] = step * 7919 % 10007;
        long lowest = price[0], gain = 0;
        for (long i = 0; i < n; i++) {
            lowest = min(lowest, price[i]);
            gain = max(gain, price[i] - lowest);
        }
        total += gain;
    }
    printf("%ld\n", total);
}
