import numpy as np

rounds = int(input())
cell = np.arange(850 * 850).reshape(850, 850)
a = cell * cell % 10000019 % 1009 / 1009.0 - 0.5
total = 0.0
for k in range(1, rounds + 1):
    a[k, 0] += 0.5
    b = np.linalg.inv(a)
    total += abs(b[k, 1])
print(total, b.sum())
