#include <stdio.h>

static long items[50001];

int main(void) {
    long n, seed, hash, j, moving;
    if (scanf("%ld", &n) != 1) return 1;
    seed = 3;
    items[0] = -1;
    for (long i = 1; i <= n; i++) {
        seed = seed * 48271 % 2147483647;
        items[i] = seed;
    }
    for (long i = 2; i <= n; i++) {
        moving = items[i];
        j = i;
        while (items[j - 1] > moving) {
            items[j] = items[j - 1];
            j = j - 1;
        }
        items[j] = moving;
    }
    hash = 0;
    for (long i = 1; i <= n; i++) {
        hash = (hash * 31 + items[i]) % 1000000007;
    }
    printf("%ld\n", hash);
}
