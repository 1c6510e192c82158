#include <stdio.h>

static long n, count, items[20];

static void permute(long size) {
    long other, held, fixed;
    if (size == 1) {
        fixed = 0;
        for (long i = 0; i < n; i++) {
            if (items[i] == i) {
                fixed = fixed + 1;
            }
        }
        if (fixed == 0) {
            count = count + 1;
        }
    } else {
        for (long i = 0; i < size; i++) {
            permute(size - 1);
            other = 0;
            if (size % 2 == 0) {
                other = i;
            }
            held = items[other];
            items[other] = items[size - 1];
            items[size - 1] = held;
        }
    }
}

int main(void) {
    if (scanf("%ld", &n) != 1) return 1;
    for (long i = 0; i < n; i++) {
        items[i] = i;
    }
    count = 0;
    permute(n);
    printf("%ld\n", count);
}
