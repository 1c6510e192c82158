import numpy as np

rounds = int(input())
a = np.arange(36).reshape(6, 6) % 11 / 10.0
np.fill_diagonal(a, 4.0)
b = np.arange(1.0, 7.0).reshape(6, 1)
total = 0.0
for k in range(1, rounds + 1):
    a[0, 5] = k % 10 / 10.0
    x = np.linalg.inv(a.T @ a) @ (a.T @ b)
    total += x[5, 0]
print(total)
