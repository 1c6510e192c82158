import numpy as np

rounds = int(input())
cell = np.arange(700 * 700).reshape(700, 700)
a = (cell * cell % 10000019 % 1009 / 1009.0 - 0.5) * 0.216
total = 0.0
for k in range(1, rounds + 1):
    a[k, 0] += 0.1
    total += abs(np.linalg.det(a))
print(total)
