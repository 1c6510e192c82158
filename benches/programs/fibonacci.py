def fib(k: int) -> int:
    if k < 2:
        return k
    return fib(k - 1) + fib(k - 2)


print(fib(int(input())))
