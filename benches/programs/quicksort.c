#include <stdio.h>

static long a[4000000];
static long seed = 1;

static long random_below(long limit) {
    seed = seed * 48271 % 2147483647;
    return seed % limit;
}

static void swap(long i, long j) {
    long kept = a[i];
    a[i] = a[j];
    a[j] = kept;
}

static void sort(long low, long high) {
    if (low >= high) return;
    long pivot = a[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (a[i] < pivot) i++;
        while (a[j] > pivot) j--;
        if (i <= j) swap(i++, j--);
    }
    sort(low, j);
    sort(i, high);
}

int main(void) {
    long n, checksum = 0;
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) a[i] = random_below(1000000000);
    sort(0, n - 1);
    for (long i = 0; i < n; i++) checksum = (checksum * 31 + a[i]) % 1000000007;
    printf("%ld\n", checksum);
}
