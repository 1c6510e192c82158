import numpy as np

rounds = int(input())
cell = np.arange(500 * 500).reshape(500, 500)
a = cell % 101 / 101.0
b = cell % 103 / 103.0
c = a.copy()
for _ in range(rounds):
    c = a * b + c * 0.999 - (a - b) * 0.25
print(c[1, 2], c[250, 250], c[499, 499])
