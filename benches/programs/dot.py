import numpy as np

rounds = int(input())
v = np.arange(1000) % 7 / 7.0
w = np.arange(1000) % 11 / 11.0
total = 0.0
for step in range(1, rounds + 1):
    v[0] = step
    total += float(v @ w)
print(total)
