"""Writes the SeDuMi files of this folder with SciPy. Those named saved-* were saved by Blockform."""

import numpy as np
from scipy import io, sparse

# One free variable, one linear, and a 2x2 block whose coefficients are not stored symmetric.
a = np.array([[1.0, 0, 1, 4, 0, 0], [0, 2, 0, 1, 3, 5]])
b, c = np.array([7.0, 8]), np.array([3.0, 0, 1, 0, 0, 1])
cone = {"f": 1, "l": np.uint8(1), "q": [], "r": 0, "s": [2, 0]}
data = {"A": a, "b": b, "c": c, "K": cone}
io.savemat("dense.mat", data)
io.savemat(
    "transposed.mat",
    {"K": cone, "At": sparse.csc_array(a.T), "b": b[:, None], "c": sparse.csc_array(c[:, None]), "title": "x"},
    do_compression=True,
)
io.savemat("lorentz.mat", data | {"K": {"l": 3, "q": 3}})
io.savemat("hermitian.mat", data | {"K": cone | {"scomplex": 1}})
io.savemat("complex.mat", data | {"c": 1j * c})
io.savemat("short.mat", data | {"K": {"s": 2}})
io.savemat("solution.mat", {"x": [-1.0, 2, 3, 4, 4, 6], "y": [1.0, -2]})
square = {"A": [[1.0, 2], [0, 1]], "b": [3.0, 7], "K": {"l": 2}}
io.savemat("square.mat", square | {"c": [1.0, 5]})
io.savemat("yalmip.mat", {"model": square | {"C": [1.0, 5]}})
