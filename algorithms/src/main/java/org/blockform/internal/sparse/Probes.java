package org.blockform.internal.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.blockform.core.internal.Interrupts;

/**
 * Estimates norms of a floating diagonal form from Gaussian vectors x, where the full products
 * would cost as much as the dense route: the mean of ‖Rx‖² is the squared Frobenius norm of R.
 */
final class Probes<T> {
  private final Basis<T> basis;
  private final Scalars<T> scalars;
  private final List<Numbers<T>> probes = new ArrayList<>();

  /** S times each probe. */
  private final List<Numbers<T>> images;

  Probes(Basis<T> basis, SplittableRandom random) {
    this.basis = basis;
    scalars = basis.scalars;
    for (int p = 0; p < Thresholds.PROBES; p++) {
      Numbers<T> probe = scalars.zeros(basis.size());
      for (int i = 0; i < basis.size(); i++) {
        probe.set(i, scalars.approximate(random.nextGaussian()));
      }
      probes.add(probe);
    }
    images = zeros(basis.size());
    for (int j = 0; j < basis.count(); j++) {
      addProducts(images, basis.columns(j), probes, basis.start(j));
    }
  }

  /** ‖S*S − I‖. */
  double unitarity() {
    double squares = 0;
    for (int j = 0; j < basis.count(); j++) {
      Interrupts.check();
      for (int column = 0; column < basis.columns(j).width(); column++) {
        for (int p = 0; p < probes.size(); p++) {
          T back = basis.columns(j).dot(column, images.get(p));
          squares +=
              Math.pow(scalars.distance(back, probes.get(p).get(basis.start(j) + column)), 2);
        }
      }
    }
    return Math.sqrt(squares / probes.size());
  }

  /** ‖AS − SB‖, for the diagonal blocks B. */
  double residual(SparseMatrix<T> matrix, List<SparseMatrix<T>> blocks) {
    List<Numbers<T>> right = zeros(basis.size());
    for (int j = 0; j < basis.count(); j++) {
      List<Numbers<T>> moved = zeros(blocks.get(j).width());
      addProducts(moved, blocks.get(j), probes, basis.start(j));
      addProducts(right, basis.columns(j), moved, 0);
    }
    List<Numbers<T>> left = zeros(basis.size());
    addProducts(left, matrix, images, 0);
    double squares = 0;
    for (int p = 0; p < probes.size(); p++) {
      for (int i = 0; i < basis.size(); i++) {
        double distance = scalars.distance(left.get(p).get(i), right.get(p).get(i));
        squares += distance * distance;
      }
    }
    return Math.sqrt(squares / probes.size());
  }

  /** Each column is read once for all probes, while it is in the cache. */
  private void addProducts(
      List<Numbers<T>> targets, SparseMatrix<T> matrix, List<Numbers<T>> sources, int offset) {
    Interrupts.check();
    for (int column = 0; column < matrix.width(); column++) {
      for (int p = 0; p < targets.size(); p++) {
        T factor = sources.get(p).get(offset + column);
        matrix.addTo(targets.get(p), matrix.start(column), matrix.end(column), factor);
      }
    }
  }

  private List<Numbers<T>> zeros(int length) {
    return Stream.generate(() -> scalars.zeros(length)).limit(Thresholds.PROBES).toList();
  }
}
