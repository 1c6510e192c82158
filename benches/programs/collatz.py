def main() -> None:
    n = int(input())
    longest, winner = 0, 1
    for start in range(1, n + 1):
        x, steps = start, 0
        while x != 1:
            x = x // 2 if x % 2 == 0 else 3 * x + 1
            steps += 1
        if steps > longest:
            longest, winner = steps, start
    print(winner, longest)


main()
