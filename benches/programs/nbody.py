from math import sqrt

seed = 1


def random(limit: int) -> int:
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def norm2(a: float, b: float, c: float) -> float:
    return a * a + b * b + c * c


def main() -> None:
    n, steps = map(int, input().split())
    dt = 0.001
    x, y, z, vx, vy, vz, mass = ([0.0] * n for _ in range(7))
    for i in range(n):
        x[i] = random(1000) / 100.0
        y[i] = random(1000) / 100.0
        z[i] = random(1000) / 100.0
        mass[i] = 1.0 + random(1000) / 1000.0
    for _ in range(steps):
        for i in range(n):
            for j in range(i + 1, n):
                dx, dy, dz = x[i] - x[j], y[i] - y[j], z[i] - z[j]
                square = norm2(dx, dy, dz) + 0.01
                pull = dt / (square * sqrt(square))
                vx[i] -= dx * mass[j] * pull
                vy[i] -= dy * mass[j] * pull
                vz[i] -= dz * mass[j] * pull
                vx[j] += dx * mass[i] * pull
                vy[j] += dy * mass[i] * pull
                vz[j] += dz * mass[i] * pull
        for i in range(n):
            x[i] += dt * vx[i]
            y[i] += dt * vy[i]
            z[i] += dt * vz[i]
    energy = 0.0
    for i in range(n):
        energy += 0.5 * mass[i] * norm2(vx[i], vy[i], vz[i])
    print(energy)


main()
