import sys

import pandas as pd

d = pd.read_csv(sys.stdin.buffer)
print(len(d), d["id"].mean(), d["units"].mean(), d["price"].mean())
