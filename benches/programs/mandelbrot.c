#include <stdio.h>

int main(void) {
    long n, limit, total = 0;
    if (scanf("%ld %ld", &n, &limit) != 2) return 1;
    for (long row = 0; row < n; row++) {
        for (long col = 0; col < n; col++) {
            double cx = 3.0 * col / n - 2.0, cy = 3.0 * row / n - 1.5, x = 0.0, y = 0.0;
            long steps = 0;
            while (steps < limit && x * x + y * y < 4.0) {
                double next = x * x - y * y + cx;
                y = 2.0 * x * y + cy;
                x = next;
                steps++;
            }
            total += steps;
        }
    }
    printf("%ld\n", total);
}
