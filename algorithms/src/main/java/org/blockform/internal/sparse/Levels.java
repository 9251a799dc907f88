package org.blockform.internal.sparse;

import org.blockform.core.internal.Interrupts;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Numerics;

/**
 * The eigenvectors of θ in <em>levels</em>, and a second random element G in that basis. A level
 * holds one vector of a block and its like in each copy.
 *
 * <p>Eigenvectors of close eigenvalues are mixed by rounding, but the space of a whole group is
 * accurate. G, cut down to that space, is in the algebra too, and separates the levels there.
 */
final class Levels {
  /** The eigenvectors, which {@link Sector} goes on to turn within each level. */
  final Panel vectors;

  /** G in the eigenvectors. */
  final Panel coupling;

  private final IntList starts = new IntList();
  private final int[] groups;

  /**
   * Turns the vectors in place.
   *
   * @param groups of each eigenvalue, ascending
   */
  Levels(Panel vectors, int[] groups, SparseMatrix<Complex> second, Complex phase) {
    this.vectors = vectors;
    this.groups = groups;
    Arithmetic arithmetic = second.scalars.arithmetic();
    Thresholds thresholds = second.scalars.thresholds();
    Panel images = vectors.imageUnder(second);
    for (int from = 0, to = 0; from < groups.length; from = to) {
      Interrupts.check();
      while (to < groups.length && groups[to] == groups[from]) {
        to++;
      }
      starts.add(from);
      int size = to - from;
      Panel group = vectors.columns(from, to);
      Panel image = images.columns(from, to);
      Panel inner = group.adjointTimes(image, arithmetic);
      if (Math.sqrt(inner.squares(0, 0, size, size, inner.get(0, 0))) > thresholds.leak(size)) {
        Numerics.Eigensystem system =
            arithmetic
                .numerics()
                .orElseThrow()
                .hermitianEigensystem(inner.times(phase).in(arithmetic));
        Panel turn = Panel.of(system.vectors());
        vectors.setColumns(from, group.times(turn, arithmetic));
        images.setColumns(from, image.times(turn, arithmetic));
        double[] values = system.values();
        for (int k = 1; k < size; k++) {
          if (values[k] - values[k - 1] > thresholds.levelGap()) {
            starts.add(from + k);
          }
        }
      }
    }
    starts.add(groups.length);
    coupling = vectors.adjointTimes(images, arithmetic);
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

  int group(int level) {
    return groups[start(level)];
  }

  /** The block of G that takes one level to another. */
  Panel between(int to, int from) {
    return coupling.block(start(to), start(from), size(to), size(from));
  }

  /** Its squared norm. */
  double squares(int to, int from) {
    return coupling.squares(start(to), start(from), size(to), size(from), Complex.of(0));
  }
}
