#include <stdbool.h>
#include <stdio.h>

static long n, table[100000];
static long seed = 1;

static long random_below(long limit) {
    seed = seed * 48271 % 2147483647;
    return seed % limit;
}

static bool contains(long key) {
    long low = 0, high = n - 1;
    while (low <= high) {
        long middle = (low + high) / 2;
        if (table[middle] == key) return true;
        if (table[middle] < key) {
            low = middle + 1;
        } else {
            high = middle - 1;
        }
    }
    return false;
}

int main(void) {
    long queries, found = 0;
    if (scanf("%ld %ld", &n, &queries) != 2) return 1;
    for (long i = 1; i < n; i++) table[i] = table[i - 1] + 1 + random_below(5);
    for (long query = 1; query <= queries; query++) {
        if (contains(random_below(3 * n))) found++;
    }
    printf("%ld\n", found);
}
