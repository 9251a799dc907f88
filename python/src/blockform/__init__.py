"""The finest simultaneous block forms of a set of square matrices, verified.

    form = blockform.diagonalize([A, B], by="invertible", tolerance=1e-8)
    form.S, form.sizes, form.classes, form.finest, form.residual, form.notes, form.blocks(0)
    form.basis(j), form.blocks(X), form.coordinates(v), form.labels(T)

Each function runs the command of its name, and each keyword is an option of it. NumPy arrays give NumPy arrays,
`scipy.sparse` gives sparse, and SymPy matrices give exact SymPy matrices. Bad input raises `ValueError`.
"""

from ._commands import (
    analyze,
    backends,
    commutant,
    diagonalize,
    equivalent,
    lift,
    reduce,
    subspaces,
    triangularize,
    verify,
)
from ._java import BlockformWarning, JavaNotFoundError, NoAnswerError
from ._results import Analysis, BlockForm, Commutant, Equivalence, Lift, Reduction, Subspaces, Verdict

__all__ = [
    "Analysis",
    "BlockForm",
    "BlockformWarning",
    "Commutant",
    "Equivalence",
    "JavaNotFoundError",
    "Lift",
    "NoAnswerError",
    "Reduction",
    "Subspaces",
    "Verdict",
    "analyze",
    "backends",
    "commutant",
    "diagonalize",
    "equivalent",
    "lift",
    "reduce",
    "subspaces",
    "triangularize",
    "verify",
]
