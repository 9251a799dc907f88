"""Writes the fixtures in sl2/, complex/, lopsided/ and refused/ with NumPy, SciPy and Octave. Run it in this folder."""
import json
import subprocess

import numpy as np
import scipy.io as io
import scipy.sparse as sparse

with open("sl2.json") as file:
    stack = np.array(json.load(file)["matrices"])
named = {f"A{k}": m.astype(float) for k, m in enumerate(stack, 1)}
np.save("sl2/stack-int8.npy", stack.astype("i1"))
np.save("sl2/stack-fortran-big-endian.npy", np.asfortranarray(stack.astype(">f4")))
np.savez_compressed("sl2/types.npz", stack[0].astype("f2"), stack[1].astype(">i8"), stack[2].astype(np.longdouble),
                    n=9, title="sl2")
cell = np.empty(3, object)
cell[:] = list(named.values())
io.savemat("sl2/scipy-variables.mat", {"n": 9, "title": "sl2", **named})
io.savemat("sl2/scipy-cell.mat", {"set": cell}, do_compression=True)
io.savemat("sl2/scipy-stack.mat", {"A": np.moveaxis(stack, 0, 2).astype("i2")}, do_compression=True)
io.savemat("sl2/scipy-sparse.mat", {k: sparse.csc_array(m) for k, m in named.items()}, do_compression=True)
with open("sl2/numpy-repr.txt", "w") as file:
    print(repr(list(named.values())), file=file)
with open("sl2/numpy-print.txt", "w") as file:
    print(stack.astype(complex), file=file)

h = np.array([[1, 0.5 - 2j], [0.5 + 2j, -3]])
np.save("complex/complex64.npy", h.astype(">c8"))
np.save("complex/clongdouble.npy", h.astype(np.clongdouble))
np.savetxt("complex/savetxt.txt", h)
np.savetxt("complex/savetxt.csv", h, delimiter=",")
io.mmwrite("complex/array.mtx", h)
io.mmwrite("complex/coordinate.mtx", sparse.coo_array(h))
io.savemat("complex/scipy.mat", {"H": h})
for layout in "csr", "csc", "coo":
    sparse.save_npz(f"complex/{layout}.npz", sparse.coo_array(h).asformat(layout))
io.savemat("complex/scipy-v4.mat", {"title": "h", "H": h, "v": np.arange(3)}, format="4")
io.savemat("complex/scipy-v4-sparse.mat", {"H": sparse.csc_array(h)}, format="4")

lopsided = sparse.csr_array(np.array([[1., 2, 0, 0], [0, 3, 0, 4], [5, 0, 0, 0], [0, 0, 6, 7]]))
sparse.save_npz("lopsided/dia.npz", lopsided.todia())
blocks = lopsided.tobsr((2, 2))
sparse.save_npz("lopsided/bsr.npz", blocks)
blocks.data = np.asfortranarray(blocks.data)
sparse.save_npz("lopsided/bsr-fortran.npz", blocks)
coo = lopsided.tocoo()
np.savez("lopsided/coords.npz", format=b"coo", shape=coo.shape, data=coo.data, coords=coo.coords)
np.savez("lopsided/vectors.npz", A=lopsided.toarray(), row=np.ones((1, 4)), column=np.ones((4, 1)), scalar=[[2]])
io.savemat("lopsided/v4-int16.mat", {"A": lopsided.toarray().astype("i2")}, format="4")

np.save("refused/pickled.npy", np.array([[None]]))
np.save("refused/nan.npy", np.array([[1, np.nan], [0, 1]]))
io.savemat("refused/oblong.mat", {"B": np.ones((2, 3))})

literals = "".join(f"A{k} = {str(m.tolist()).replace('],', '];')};" for k, m in enumerate(stack, 1))
subprocess.run(["octave", "-q", "--eval", literals + """
    save_header_format_string('# Created by Octave');
    c = {A1, sparse(A2), int32(A3), 'text'}; s.x = A1; s.rest = cat(3, A2, single(A3));
    save -v6 sl2/octave-v6.mat A1 A2 A3; save -v7 sl2/octave-cell.mat c; save -v7 sl2/octave-struct.mat s;
    A1 = diag(diag(A1)); A2 = sparse(A2); save -text sl2/octave-text.mat A1 A2 A3;
    H = [1, 0.5-2i; 0.5+2i, -3]; save -v7 complex/octave.mat H; save -text complex/octave-text.txt H;
    file = fopen('complex/octave-display.txt', 'w'); fputs(file, evalc('H')); fclose(file);
    H = sparse(H); save -v7 complex/octave-sparse.mat H;
    A = sparse([1 2 0 0; 0 3 0 4; 5 0 0 0; 0 0 6 7]); save -v4 lopsided/octave-v4-sparse.mat A;"""], check=True)
