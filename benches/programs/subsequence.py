seed = 1


def random(limit: int) -> int:
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def main() -> None:
    n, rounds = map(int, input().split())
    a, b = [0] * n, [0] * n
    longest = [[0] * (n + 1) for _ in range(n + 1)]
    total = 0
    for _ in range(rounds):
        for i in range(n):
            a[i] = random(26)
            b[i] = random(26)
        for i in range(1, n + 1):
            for j in range(1, n + 1):
                if a[i - 1] == b[j - 1]:
                    longest[i][j] = longest[i - 1][j - 1] + 1
                elif longest[i - 1][j] > longest[i][j - 1]:
                    longest[i][j] = longest[i - 1][j]
                else:
                    longest[i][j] = longest[i][j - 1]
        total += longest[n][n]
    print(total)


main()
