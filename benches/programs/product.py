import numpy as np

rounds = int(input())
cell = np.arange(1000 * 1000).reshape(1000, 1000)
a = cell * cell % 1000003 / 1000003.0
b = 1.0 - a
for k in range(1, rounds + 1):
    c = a @ b
    a[k, 0] = c[0, k] / 1000.0
print(c.sum(), c[1, 2])
