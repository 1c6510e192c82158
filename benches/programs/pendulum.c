#include <stdio.h>


static double pull(double place, double speed) {
    return place - place * place * place - 0.02 * speed + 0.3;
}

int main(void) {
    long steps;
    double x, v, half_x, half_v, energy;
    if (scanf("%ld", &steps) != 1) return 1;
    x = 1.0;
    v = 0.5;
    energy = 0.0;
    for (long i = 1; i <= steps; i++) {
        half_x = x + 0.00005 * v;
        half_v = v + 0.00005 * pull(x, v);
        x = x + 0.0001 * half_v;
        v = v + 0.0001 * pull(half_x, half_v);
        energy = energy + 0.5 * v * v;
    }
    printf("%.17g\n%.17g\n%.17g\n", x, v, energy);
}
