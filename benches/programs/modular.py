def power(base: int, exponent: int, modulus: int) -> int:
    result = 1
    while exponent > 0:
        if exponent % 2 == 1:
            result = result * base % modulus
        base = base * base % modulus
        exponent //= 2
    return result


def main() -> None:
    total = 0
    for i in range(1, int(input()) + 1):
        total = (total + power(i, 1000000005, 1000000007)) % 1000000007
    print(total)


main()
