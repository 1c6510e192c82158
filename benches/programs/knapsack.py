seed = 1


def random(limit: int) -> int:
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def larger(a: int, b: int) -> int:
    if a > b:
        return a
    return b


def main() -> None:
    items, capacity = map(int, input().split())
    goods = [(1 + random(200), 1 + random(1000)) for _ in range(items)]
    best = [0] * (capacity + 1)
    for weight, value in goods:
        for room in range(capacity, weight - 1, -1):
            best[room] = larger(best[room], best[room - weight] + value)
    print(best[capacity])


main()
