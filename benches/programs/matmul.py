seed = 1


def random(limit: int) -> int:
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def main() -> None:
    n, rounds = map(int, input().split())
    a, b, c = ([[0.0] * n for _ in range(n)] for _ in range(3))
    for i in range(n):
        for j in range(n):
            a[i][j] = random(1000) / 1000.0
            b[i][j] = random(1000) / 1000.0
    trace = 0.0
    for _ in range(rounds):
        for i in range(n):
            for j in range(n):
                total = 0.0
                for k in range(n):
                    total += a[i][k] * b[k][j]
                c[i][j] = total
        for i in range(n):
            trace += c[i][i]
            a[i][i] = c[i][n - 1 - i] / n
    print(trace)


main()
