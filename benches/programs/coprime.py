def gcd(a: int, b: int) -> int:
    if b == 0:
        return a
    return gcd(b, a % b)


def main() -> None:
    pairs = 0
    for i in range(1, int(input()) + 1):
        for j in range(1, i + 1):
            if gcd(i, j) == 1:
                pairs += 1
    print(pairs)


main()
