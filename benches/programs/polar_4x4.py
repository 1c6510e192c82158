import numpy as np

rounds = int(input())
drift = np.arange(16).reshape(4, 4) % 7 / 100.0
np.fill_diagonal(drift, 1.0)
q = drift.copy()
total = 0.0
for _ in range(rounds):
    q = q @ drift
    q = (q + np.linalg.inv(q).T) * 0.5
    total += np.linalg.det(q)
print(total)
