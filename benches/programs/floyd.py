seed = 1


def random(limit: int) -> int:
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def main() -> None:
    n = int(input())
    distance = [[1 + random(1000) for _ in range(n)] for _ in range(n)]
    for i in range(n):
        distance[i][i] = 0
    for k in range(n):
        for i in range(n):
            for j in range(n):
                through = distance[i][k] + distance[k][j]
                if through < distance[i][j]:  # noqa: PLR1730 - a call of min() is slower
                    distance[i][j] = through
    print(sum(map(sum, distance)))


main()
