package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.Matrix;
import org.blockform.spi.PrimaryPart;

/** Where the clusters of eigenvalues of a matrix lie, to tell simple ones from near twins. */
final class Eigenvalues {
  /** The mean of a cluster, as x + |y|·i; a pair stands for its conjugate too. */
  private record Centre(double x, double y, boolean isSimple, boolean isPair) {}

  private final List<Centre> centres = new ArrayList<>();

  static Eigenvalues of(Iterable<PrimaryPart> parts) {
    Eigenvalues all = new Eigenvalues();
    parts.forEach(all::add);
    return all;
  }

  void addReal(double value, int multiplicity) {
    centres.add(new Centre(value, 0, multiplicity == 1, false));
  }

  void add(PrimaryPart part) {
    Matrix f = part.factor().toMatrix();
    double x = -f.get(part.degree() - 1, 0).real() / part.degree();
    double y =
        part.degree() == 1
            ? f.get(0, 0).imaginary()
            : Math.sqrt(Math.abs(f.get(0, 0).real() - x * x));
    centres.add(new Centre(x, Math.abs(y), part.multiplicity() == 1, part.degree() == 2));
  }

  double realPart(int cluster) {
    return centres.get(cluster).x();
  }

  /** The greatest distance from a simple eigenvalue to the nearest other. */
  double isolation() {
    return IntStream.range(0, centres.size()).mapToDouble(this::isolation).max().orElse(0);
  }

  /** The distance from a simple eigenvalue to the nearest other; 0 for a repeated one. */
  double isolation(int cluster) {
    Centre one = centres.get(cluster);
    if (!one.isSimple()) {
      return 0;
    }
    return IntStream.range(0, centres.size())
        .filter(j -> j != cluster)
        .mapToObj(centres::get)
        .mapToDouble(other -> Math.hypot(one.x() - other.x(), one.y() - other.y()))
        .reduce(one.isPair() ? 2 * one.y() : 1, Math::min);
  }

  /** Whether an eigenvalue in the matrix's own field is simple, with no other within a distance. */
  boolean hasIsolatedRoot(double distance) {
    return IntStream.range(0, centres.size())
        .anyMatch(j -> !centres.get(j).isPair() && isolation(j) > distance);
  }
}
