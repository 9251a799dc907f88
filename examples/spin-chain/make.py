"""Writes the two terms of the XXZ ring of 16 spins, on the states with eight spins up."""

import gzip
from pathlib import Path

SITES = 16


def write(name: str, size: int, entries: list[tuple[int, int, int]]) -> None:
    """The lower triangle of a symmetric matrix of integers, as compressed Matrix Market."""
    lines = ["%%MatrixMarket matrix coordinate integer symmetric", f"{size} {size} {len(entries)}"]
    lines += [f"{row + 1} {column + 1} {value}" for row, column, value in entries]
    text = "\n".join(lines) + "\n"
    (Path(__file__).parent / name).write_bytes(gzip.compress(text.encode(), mtime=0))


states = [state for state in range(2**SITES) if state.bit_count() == SITES // 2]
index = {state: k for k, state in enumerate(states)}
bonds = [1 << site | 1 << (site + 1) % SITES for site in range(SITES)]
unequal = [[bond for bond in bonds if (state & bond).bit_count() == 1] for state in states]

# In Pauli matrices: XX + YY exchanges two unequal spins with the weight 2, and ZZ is -1 on them.
flips = [(index[state ^ bond], k, 2) for k, state in enumerate(states) for bond in unequal[k]]
write("xy.mtx.gz", len(states), [entry for entry in flips if entry[0] > entry[1]])
write("zz.mtx.gz", len(states), [(k, k, SITES - 2 * len(each)) for k, each in enumerate(unequal)])
