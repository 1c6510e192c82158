#include <stdbool.h>
#include <stdio.h>

static bool prime[5000001];

int main(void) {
    long n, rounds, count = 0;
    if (scanf("%ld %ld", &n, &rounds) != 2) return 1;
    for (long round = 1; round <= rounds; round++) {
        for (long i = 2; i <= n; i++) prime[i] = true;
        for (long i = 2; i * i <= n; i++) {
            if (prime[i]) {
                for (long j = i * i; j <= n; j += i) prime[j] = false;
            }
        }
        for (long i = 2; i <= n; i++) {
            if (prime[i]) count++;
        }
    }
    printf("%ld\n", count);
}
