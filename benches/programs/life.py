seed = 1


def random(limit: int) -> int:
    global seed
    seed = seed * 48271 % 2147483647
    return seed % limit


def neighbours(grid: list[list[int]], n: int, row: int, col: int) -> int:
    above, level, below = grid[(row + n - 1) % n], grid[row], grid[(row + 1) % n]
    left, right = (col + n - 1) % n, (col + 1) % n
    sides = above[left] + level[left] + below[left] + above[right] + level[right] + below[right]
    return sides + above[col] + below[col]


def main() -> None:
    n, generations = map(int, input().split())
    grid = [[random(2) for _ in range(n)] for _ in range(n)]
    following = [[0] * n for _ in range(n)]
    for _ in range(generations):
        for i in range(n):
            for j in range(n):
                around = neighbours(grid, n, i, j)
                following[i][j] = 1 if around == 3 or (around == 2 and grid[i][j] == 1) else 0
        for i in range(n):
            for j in range(n):
                grid[i][j] = following[i][j]
    print(sum(map(sum, grid)))


main()
