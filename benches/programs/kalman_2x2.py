import numpy as np

rounds = int(input())
motion = np.array([[1.0, 0.1], [0.0, 1.0]])
noise = np.array([[0.5, 0.1], [0.1, 0.3]])
p = noise.copy()
total = 0.0
for _ in range(rounds):
    p = motion @ p @ motion.T + noise
    gain = p @ np.linalg.inv(p + noise)
    p = p - gain @ p
    total += np.linalg.det(p)
print(total)
