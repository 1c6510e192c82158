seed = 1


def random(limit: int) -> int:
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def contains(table: list[int], key: int) -> bool:
    low, high = 0, len(table) - 1
    while low <= high:
        middle = (low + high) // 2
        if table[middle] == key:
            return True
        if table[middle] < key:
            low = middle + 1
        else:
            high = middle - 1
    return False


def main() -> None:
    n, queries = map(int, input().split())
    table = [0] * n
    for i in range(1, n):
        table[i] = table[i - 1] + 1 + random(5)
    found = 0
    for _ in range(queries):
        if contains(table, random(3 * n)):
            found += 1
    print(found)


main()
