n = int(input())
solutions = 0
column = [0] * n
rising = [0] * (2 * n)
falling = [0] * (2 * n)


def mark(row: int, col: int, taken: int) -> None:
    column[col] = taken
    rising[row + col] = taken
    falling[row - col + n] = taken


def place(row: int) -> None:
    global solutions
    if row == n:
        solutions += 1
        return
    for col in range(n):
        if column[col] == 0 and rising[row + col] == 0 and falling[row - col + n] == 0:
            mark(row, col, 1)
            place(row + 1)
            mark(row, col, 0)


place(0)
print(solutions)
