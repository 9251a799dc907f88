package org.blockform.internal.parts;

import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.sparse.IntList;
import org.blockform.core.internal.sparse.Scalars;
import org.blockform.core.internal.sparse.SparseMatrix;
import org.blockform.spi.Numerics;

/**
 * The eigenvectors of θ in <em>levels</em>, and a second random element G in that basis. A level
 * holds one vector of a block and its like in each copy.
 *
 * <p>Eigenvectors of close eigenvalues are mixed by rounding, but the space of a whole group is
 * accurate. G, cut down to that space, is in the algebra too, and separates the levels there.
 */
final class Levels<T> {
  /** The eigenvectors, which {@link EigenBlocks} goes on to turn within each level. */
  final Panel<T> vectors;

  /** G in the eigenvectors. */
  final Panel<T> coupling;

  /** The most by which the eigenvalues of one group differ. */
  final double blur;

  private final IntList starts = new IntList();
  private final double[] values;

  /** Takes the Hermitian parts of θ and of G, each times a phase. */
  Levels(SparseMatrix<T> theta, SparseMatrix<T> second, T phase, Margins margins) {
    Scalars<T> scalars = theta.scalars;
    Numerics numerics = scalars.arithmetic().numerics().orElseThrow();
    Numerics.Eigensystem spectrum = numerics.hermitianEigensystem(theta.times(phase).toDense());
    values = spectrum.values();
    vectors = Panel.of(scalars, spectrum.vectors());
    double gap = margins.eigenvalueGap(Math.max(-values[0], values[values.length - 1]));
    Panel<T> images = vectors.imageUnder(second);
    double widest = gap;
    for (int from = 0, to; from < values.length; from = to) {
      Interrupts.check();
      to = from + 1;
      while (to < values.length && values[to] - values[to - 1] <= gap) {
        to++;
      }
      starts.add(from);
      widest = Math.max(widest, values[to - 1] - values[from]);
      if (to > from + 1) {
        separate(from, to, images, phase, margins);
      }
    }
    blur = widest;
    starts.add(values.length);
    coupling = vectors.adjointTimes(images);
  }

  int count() {
    return starts.size() - 1;
  }

  int start(int level) {
    return starts.get(level);
  }

  int size(int level) {
    return starts.get(level + 1) - starts.get(level);
  }

  /** The eigenvalue of θ, up to the {@link #blur}. */
  double value(int level) {
    return values[start(level)];
  }

  /** The block of G that takes one level to another. */
  Panel<T> between(int to, int from) {
    return coupling.block(start(to), start(from), size(to), size(from));
  }

  /** Its squared norm. */
  double squares(int to, int from) {
    return coupling.squares(start(to), start(from), size(to), size(from));
  }

  private void separate(int from, int to, Panel<T> images, T phase, Margins margins) {
    Panel<T> group = vectors.columns(from, to);
    Panel<T> image = images.columns(from, to);
    Panel<T> inner = group.adjointTimes(image);
    if (Math.sqrt(inner.squaresLess(inner.get(0, 0))) <= margins.leak(to - from)) {
      return;
    }
    Numerics numerics = vectors.scalars().arithmetic().numerics().orElseThrow();
    Numerics.Eigensystem system = numerics.hermitianEigensystem(inner.times(phase).held());
    Panel<T> turn = Panel.of(vectors.scalars(), system.vectors());
    vectors.setColumns(from, group.times(turn));
    images.setColumns(from, image.times(turn));
    double[] second = system.values();
    for (int k = 1; k < second.length; k++) {
      if (second[k] - second[k - 1] > margins.levelGap()) {
        starts.add(from + k);
      }
    }
  }
}
