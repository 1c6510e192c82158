import numpy as np

rounds = int(input())
cell = np.arange(500 * 500).reshape(500, 500)
a = cell % 101
b = cell % 103
c = a.copy()
for k in range(1, rounds + 1):
    c = a * b + c - (a - b) * k
print(c.sum(), c[1, 2])
