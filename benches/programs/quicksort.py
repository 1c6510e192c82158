seed = 1


def random(limit: int) -> int:
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def swap(a: list[int], i: int, j: int) -> None:
    a[i], a[j] = a[j], a[i]


def sort(a: list[int], low: int, high: int) -> None:
    if low >= high:
        return
    pivot, i, j = a[(low + high) // 2], low, high
    while i <= j:
        while a[i] < pivot:
            i += 1
        while a[j] > pivot:
            j -= 1
        if i <= j:
            swap(a, i, j)
            i += 1
            j -= 1
    sort(a, low, j)
    sort(a, i, high)


def main() -> None:
    n = int(input())
    a = [random(1000000000) for _ in range(n)]
    sort(a, 0, n - 1)
    checksum = 0
    for value in a:
        checksum = (checksum * 31 + value) % 1000000007
    print(checksum)


main()
