"""Writes printouts.txt: what Octave, R, GAP, NumPy, SymPy and pandas print for known matrices."""
import json
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import sympy as sp
from sympy.combinatorics import Permutation

A, B, C = [[1, 2], [3, 4]], [[0, 1], [1, 0]], [["1+2*i", 2], [3, "-4*i"]]
WIDE = (np.arange(1, 82).reshape(9, 9) * 1000.25).tolist()
CYCLE, SWAP = [[0, 0, 1], [1, 0, 0], [0, 1, 0]], [[0, 1, 0], [1, 0, 0], [0, 0, 1]]
sections: list[str] = []


def add(source: str, matrices: list, text: object, modulus: int | None = None) -> None:
    sections.append(f"@@@@ {source}\n{json.dumps({'matrices': matrices, 'modulus': modulus})}\n{text}\n")


def run(command: list[str], source: str) -> str:
    return subprocess.run(command, input=source, capture_output=True, text=True, check=True).stdout


for code, matrices in {
    "A = [1 2; 3 4]": [A], "A = [1+2i 2; 3 -4i]": [C], "A = 2*eye(2)": [[[2, 0], [0, 2]]],
    "A = eye(2)(:, [2 1])": [B], "A = cat(3, [1 2; 3 4], [0 1; 1 0])": [A, B],
    "C = {[1 2; 3 4], [0 1; 1 0]}": [A, B], "s.a = [1 2; 3 4]; s.b = [0 1; 1 0]": [A, B],
    "format rat; A = [1 2; 3 4]/3": [[["1/3", "2/3"], [1, "4/3"]]],
    "fixed_point_format(1); A = [1000.5 2; 3 4]": [[[1000.5, 2], [3, 4]]],
    "format long; A = reshape(1:81, 9, 9)'*1000.25": [WIDE],
}.items():
    add(f"Octave: {code}", matrices, run(["octave-cli", "-q"], code))

R = "suppressMessages(library(Matrix)); A = matrix(1:4, 2, byrow=TRUE); B = 1 - diag(2); W = t(matrix(1:81, 9))*1000.25; "
for code, matrices in {
    "A": [A], "A > 2": [[[0, 0], [1, 1]]], "list(A, B)": [A, B], "list(a=A, b=B)": [A, B],
    "array(c(A, B), c(2, 2, 2))": [A, B], "dput(list(a=A, b=B))": [A, B], "as.data.frame(A)": [A],
    "write.csv(A)": [A], "write.table(A)": [A], "Matrix(B, sparse=TRUE)": [B],
    "options(width=60); W": [WIDE], "options(width=60); as.data.frame(W)": [WIDE],
}.items():
    add(f"R: {code}", matrices, run(["R", "--no-echo", "--vanilla"], R + code + "\n"))
add("R: a session", [A, [[1, 3], [2, 4]], [[1, 2], [2, 4]]], run(["R", "-q", "--vanilla"],
    "A <- matrix(c(1, 2,\n3, 4), 2, byrow=TRUE)\nA\nn <- 3\nn\nB <- t(A)\nprint(B)\ndim(A)\nC <- outer(1:2, 1:2)\nC\n"))

for code, matrices, modulus in [
    ("Display(A);", [A], None), ("Display([[1, 0], [2, 1]]*Z(5)^0);", [[[1, 0], [2, 1]]], None),
    ("Print([[1, 0], [2, 1]]*Z(3)^0);", [[[1, 0], [2, 1]]], 3), ("Print(A*Z(65537)^0);", [A], 65537),
    ("Print(Group(A*E(4), A^0));", [[["i", "2*i"], ["3*i", "4*i"]], [[1, 0], [0, 1]]], None),
    ("Print(GeneratorsOfGroup(SymmetricGroup(3)));", [CYCLE, SWAP], None),
    ("Print(Group((1,2,3), (1,2)));", [CYCLE, SWAP], None),
    ("Print(GModuleByMats([[[1, 0], [2, 1]]*Z(3)^0], GF(3)));", [[[1, 0], [2, 1]]], 3),
    ("Print(A*10^100);", [[[f"{x}e100" for x in row] for row in A]], None),
]:
    add(f"GAP: {code}", matrices, run(["gap", "-q", "-b"], f"A := {A};; {code}\n"), modulus)

a, b, c = np.array(A), np.array(B), np.array([[1 + 2j, 2], [3, -4j]])
for value, matrices in [(a / 1, [A]), (c, [C]), (b > 0, [B]), (np.array([a, b]), [A, B]), (np.array(WIDE), [WIDE]),
                        (a * 1e-9 + 1e3j * b, [[["1e-9", "2e-9+1000*i"], ["3e-9+1000*i", "4e-9"]]])]:
    add("NumPy: repr", matrices, repr(value))
    add("NumPy: print", matrices, value)
add("NumPy: a dictionary", [A, B], {"a": a, "b": b})

m = sp.Matrix([[sp.Rational(1, 2), sp.I], [-sp.I, 1 + sp.I]])
for printer in repr, sp.latex, sp.octave_code, sp.mathematica_code, sp.julia_code, sp.maple_code:
    add(f"SymPy: {printer.__name__}", [[["1/2", "i"], ["-i", "1+i"]]], printer(m))
for printer in repr, sp.latex, sp.octave_code, sp.mathematica_code, sp.maple_code:
    add(f"SymPy: {printer.__name__}", [[["E(5)", 0], [0, "(E(14)+E(14)^13)/2"]]],
        printer(sp.diag(sp.exp(2 * sp.pi * sp.I / 5), sp.cos(sp.pi / 7))))
for unicode in True, False:
    add("SymPy: pretty", [[["1/2", "i"], ["-i", "1+i"]]], sp.pretty(m, use_unicode=unicode))
add("SymPy: pretty", [A, B], sp.pretty([sp.Matrix(A), sp.Matrix(B)], use_unicode=True))
add("SymPy: permutations", [CYCLE, SWAP], [Permutation([1, 2, 0]), Permutation([1, 0, 2])])

for frame in pd.DataFrame(A), pd.DataFrame(A, ["I", "a\nb"], ["I", "a\nb"]):
    add("pandas: print", [A], frame)
    add("pandas: to_csv", [A], frame.to_csv())
add("pandas: to_csv", [A], pd.DataFrame(A, [10, 20], ["p", "q"]).to_csv())
add("pandas: to_string", [WIDE], pd.DataFrame(WIDE).to_string(line_width=60))

Path(__file__).with_name("printouts.txt").write_text("".join(sections))
