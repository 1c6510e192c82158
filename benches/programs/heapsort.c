#include <stdio.h>

static long heap[2000000];

static void sift(long root, long size) {
    long child, moving;
    moving = heap[root];
    child = 2 * root + 1;
    while (child < size) {
        if (child + 1 < size) {
            if (heap[child + 1] > heap[child]) {
                child = child + 1;
            }
        }
        if (heap[child] <= moving) {
            break;
        }
        heap[root] = heap[child];
        root = child;
        child = 2 * root + 1;
    }
    heap[root] = moving;
}

int main(void) {
    long n, seed, hash, last;
    if (scanf("%ld", &n) != 1) return 1;
    seed = 7;
    for (long i = 0; i < n; i++) {
        seed = seed * 48271 % 2147483647;
        heap[i] = seed;
    }
    for (long i = 0; i <= n / 2; i++) {
        sift(n / 2 - i, n);
    }
    for (long i = 1; i < n; i++) {
        last = heap[n - i];
        heap[n - i] = heap[0];
        heap[0] = last;
        sift(0, n - i);
    }
    hash = 0;
    for (long i = 0; i < n; i++) {
        hash = (hash * 31 + heap[i]) % 1000000007;
    }
    printf("%ld\n", hash);
}
