def main() -> None:
    n, limit = map(int, input().split())
    total = 0
    for row in range(n):
        for col in range(n):
            cx = 3.0 * col / n - 2.0
            cy = 3.0 * row / n - 1.5
            x = y = 0.0
            steps = 0
            while steps < limit and x * x + y * y < 4.0:
                x, y = x * x - y * y + cx, 2.0 * x * y + cy
                steps += 1
            total += steps
    print(total)


main()
