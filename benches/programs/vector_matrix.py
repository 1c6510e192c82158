import numpy as np

rounds = int(input())
cell = np.arange(1000 * 1000).reshape(1000, 1000)
a = cell * cell % 10000019 % 1009 / 1009.0 - 0.5
v = np.arange(1000) % 7 - 3.0
total = 0.0
for step in range(1, rounds + 1):
    k = step % 1000
    a[k, 0] += 0.5
    w = v @ a
    total += abs(w[k])
print(total, w.sum())
