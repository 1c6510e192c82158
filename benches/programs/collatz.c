#include <stdio.h>

int main(void) {
    long n, longest = 0, winner = 1;
    if (scanf("%ld", &n) != 1) return 1;
    for (long start = 1; start <= n; start++) {
        long steps = 0;
        for (long x = start; x != 1; steps++) x = x % 2 == 0 ? x / 2 : 3 * x + 1;
        if (steps > longest) {
            longest = steps;
            winner = start;
        }
    }
    printf("%ld\n%ld\n", winner, longest);
}
