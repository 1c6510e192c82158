#include <stdio.h>

static long weight[10000], value[10000], best[100001];
static long seed = 1;

static long random_below(long limit) {
    seed = seed * 48271 % 2147483647;
    return seed % limit;
}

static long larger(long a, long b) { return a > b ? a : b; }

int main(void) {
    long items, capacity;
    if (scanf("%ld %ld", &items, &capacity) != 2) return 1;
    for (long i = 0; i < items; i++) {
        weight[i] = 1 + random_below(200);
        value[i] = 1 + random_below(1000);
    }
    for (long i = 0; i < items; i++) {
        for (long room = capacity; room >= weight[i]; room--) {
            best[room] = larger(best[room], best[room - weight[i]] + value[i]);
        }
    }
    printf("%ld\n", best[capacity]);
}
