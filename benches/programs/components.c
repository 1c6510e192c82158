#include <stdio.h>

static long parent[2000000];

static long find(long item) {
    while (parent[item] != item) {
        parent[item] = parent[parent[item]];
        item = parent[item];
    }
    return item;
}

int main(void) {
    long n, pairs, seed, a, b, groups;
    if (scanf("%ld %ld", &n, &pairs) != 2) return 1;
    for (long i = 0; i < n; i++) {
        parent[i] = i;
    }
    seed = 13;
    groups = n;
    for (long i = 1; i <= pairs; i++) {
        seed = seed * 48271 % 2147483647;
        a = find(seed % n);
        seed = seed * 48271 % 2147483647;
        b = find(seed % n);
        if (a != b) {
            parent[a] = b;
            groups = groups - 1;
        }
    }
    printf("%ld\n%ld\n", groups, find(0));
}
