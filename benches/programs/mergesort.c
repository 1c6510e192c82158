#include <stdio.h>

static long items[3000000], spare[3000000];

static void merge_sort(long low, long high) {
    long middle, left, right, next;
    if (high - low > 1) {
        middle = (low + high) / 2;
        merge_sort(low, middle);
        merge_sort(middle, high);
        left = low;
        right = middle;
        next = low;
        while (left < middle && right < high) {
            if (items[left] <= items[right]) {
                spare[next] = items[left];
                left = left + 1;
            } else {
                spare[next] = items[right];
                right = right + 1;
            }
            next = next + 1;
        }
        while (left < middle) {
            spare[next] = items[left];
            left = left + 1;
            next = next + 1;
        }
        for (long k = low; k < next; k++) {
            items[k] = spare[k];
        }
    }
}

int main(void) {
    long n, seed, hash;
    if (scanf("%ld", &n) != 1) return 1;
    seed = 11;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        items[i] = seed;
    }
    merge_sort(0, n);
    hash = 0;
    for (long i = 0; i < n; i++) {
        hash = (hash * 31 + items[i]) % 1000000007;
    }
    printf("%ld\n", hash);
}
