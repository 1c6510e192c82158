def main() -> None:
    n, steps = map(int, input().split())
    plate = [[20.0] * n for _ in range(n)]
    plate[0] = [100.0] * n
    following = [[0.0] * n for _ in range(n)]
    for _ in range(steps):
        for i in range(1, n - 1):
            for j in range(1, n - 1):
                following[i][j] = 0.25 * (plate[i - 1][j] + plate[i + 1][j] + plate[i][j - 1] + plate[i][j + 1])
        for i in range(1, n - 1):
            for j in range(1, n - 1):
                plate[i][j] = 0.5 * (plate[i][j] + following[i][j])
    total = 0.0
    for row in plate:
        for value in row:
            total += value
    print(total)


main()
