def main() -> None:
    n, rounds = map(int, input().split())
    prime = [False] * (n + 1)
    count = 0
    for _ in range(rounds):
        for i in range(2, n + 1):
            prime[i] = True
        i = 2
        while i * i <= n:
            if prime[i]:
                for j in range(i * i, n + 1, i):
                    prime[j] = False
            i += 1
        for i in range(2, n + 1):
            if prime[i]:
                count += 1
    print(count)


main()
