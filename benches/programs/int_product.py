import numpy as np

rounds = int(input())
cell = np.arange(300 * 300).reshape(300, 300)
a = cell * cell % 10007 - 5000
b = 100 - a
for k in range(1, rounds + 1):
    c = a @ b
    a[k, 0] = c[0, k] % 5000
print(c.sum(), c[1, 2])
