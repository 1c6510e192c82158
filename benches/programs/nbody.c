#include <math.h>
#include <stdio.h>

static double x[16], y[16], z[16], vx[16], vy[16], vz[16], mass[16];
static long seed = 1;

static long random_below(long limit) {
    seed = seed * 48271 % 2147483647;
    return seed % limit;
}

static double norm2(double a, double b, double c) { return a * a + b * b + c * c; }

int main(void) {
    long n, steps;
    double dt = 0.001, energy = 0.0;
    if (scanf("%ld %ld", &n, &steps) != 2) return 1;
    for (long i = 0; i < n; i++) {
        x[i] = random_below(1000) / 100.0;
        y[i] = random_below(1000) / 100.0;
        z[i] = random_below(1000) / 100.0;
        mass[i] = 1.0 + random_below(1000) / 1000.0;
    }
    for (long step = 1; step <= steps; step++) {
        for (long i = 0; i < n; i++) {
            for (long j = i + 1; j < n; j++) {
                double dx = x[i] - x[j], dy = y[i] - y[j], dz = z[i] - z[j];
                double square = norm2(dx, dy, dz) + 0.01;
                double pull = dt / (square * sqrt(square));
                vx[i] -= dx * mass[j] * pull;
                vy[i] -= dy * mass[j] * pull;
                vz[i] -= dz * mass[j] * pull;
                vx[j] += dx * mass[i] * pull;
                vy[j] += dy * mass[i] * pull;
                vz[j] += dz * mass[i] * pull;
            }
        }
        for (long i = 0; i < n; i++) {
            x[i] += dt * vx[i];
            y[i] += dt * vy[i];
            z[i] += dt * vz[i];
        }
    }
    for (long i = 0; i < n; i++) energy += 0.5 * mass[i] * norm2(vx[i], vy[i], vz[i]);
    printf("%.17g\n", energy);
}
