#!/usr/bin/env python3
"""Compares the errors of honkc's float product, inverse and determinant with NumPy's.

Usage: check_float_kernels.py HONKC
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]

# Sizes on both sides of where one kernel hands over to the next.
SIZES = [2, 3, 4, 6, 8, 9, 17, 64, 150, 256]
EPSILON = float(np.finfo(np.float64).eps)
# Two sound algorithms round differently, so an error may be this many times NumPy's, or this many units.
TOLERANCE = 10.0

PROGRAM = """Program check;
var float m[{n}][{n}];
main() {{ read(m); print(m . m, m?, m$); }}
"""


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    random = np.random.default_rng(1)
    failures = 0
    print(f"{'':24}{'product':>20}{'inverse':>20}{'determinant':>20}")
    print(f"{'':24}" + f"{'honkc':>10}{'NumPy':>10}" * 3)
    for n in SIZES:
        for name, matrix in matrices(n, random):
            ours = errors(matrix, *run_honkc(sys.argv[1], matrix))
            determinant = float(np.linalg.det(matrix))
            inverse = np.linalg.inv(matrix).astype(np.float64)
            theirs = errors(matrix, matrix @ matrix, inverse, determinant)
            pairs = list(zip(ours, theirs))
            passed = all(a <= TOLERANCE * max(b, 1.0) for a, b in pairs)
            failures += not passed
            figures = "".join(f"{a:10.2g}{b:10.2g}" for a, b in pairs)
            print(f"{n:4} {name:19}{figures}{'' if passed else '  FAILED'}")
    print(f"{failures} failed")
    return min(failures, 1)


def matrices(n: int, random: np.random.Generator) -> Iterator[tuple[str, Matrix]]:
    """All but the small Hilbert matrices are scaled to keep their determinants in range."""
    normal = random.normal(size=(n, n)) * np.sqrt(np.e / n)
    yield "random", normal
    yield "badly scaled rows", normal * np.logspace(-4, 4, n)[:, None]
    for digits in [4, 8, 12, 15]:
        left, right = (np.linalg.qr(random.normal(size=(n, n)))[0] for _ in range(2))
        singular_values = np.logspace(digits / 2, -digits / 2, n)
        yield f"condition 1e{digits}", (left * singular_values) @ right
    if n < 12:
        yield "Hilbert", 1.0 / (np.arange(n)[:, None] + np.arange(n) + 1.0)


def run_honkc(honkc: str, matrix: Matrix) -> tuple[Matrix, Matrix, float]:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "check.txt")
        source.write_text(PROGRAM.format(n=len(matrix)))
        output = subprocess.check_output([honkc, source], input=str(matrix.tolist()), text=True)
    product, inverse, determinant = map(json.loads, output.splitlines())
    return np.array(product), np.array(inverse), determinant


def errors(matrix: Matrix, product: Matrix, inverse: Matrix, determinant: float) -> list[float]:
    """Each is in units of the error that rounding alone explains, and is found in extended precision."""
    wide = matrix.astype(np.longdouble)
    size, inverse_size = norm(matrix), norm(inverse)
    residual = norm(wide @ inverse - np.eye(len(matrix)))
    return [
        norm(wide @ wide - product) / (size * size * EPSILON),
        residual / (size * inverse_size * EPSILON),
        abs(determinant / wide_determinant(wide) - 1) / (size * inverse_size * EPSILON),
    ]


def norm(matrix: NDArray[np.floating]) -> float:
    return float(np.abs(matrix).sum(axis=0).max())


def wide_determinant(matrix: NDArray[np.longdouble]) -> float:
    """By elimination with partial pivoting, as NumPy has no determinant in extended precision."""
    rest = matrix.copy()
    determinant = np.longdouble(1)
    while len(rest) > 0:
        pivot = int(np.abs(rest[:, 0]).argmax())
        rest[[0, pivot]] = rest[[pivot, 0]]
        determinant *= rest[0, 0] if pivot == 0 else -rest[0, 0]
        rest = rest[1:, 1:] - np.outer(rest[1:, 0] / rest[0, 0], rest[0, 1:])
    return float(determinant)


if __name__ == "__main__":
    sys.exit(main())
