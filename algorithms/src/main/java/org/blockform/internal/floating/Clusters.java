package org.blockform.internal.floating;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.PrimaryPart;

/** The eigenvectors of one element θ, by clusters of its eigenvalues. */
record Clusters(FieldMatrix vectors, List<Integer> sizes, Eigenvalues eigenvalues) {
  /** For a Hermitian θ; eigenvalues up to a gap apart are one cluster. */
  static Clusters of(Numerics.Eigensystem system, double gap) {
    double[] values = system.values();
    Clusters clusters = new Clusters(system.vectors(), new ArrayList<>(), new Eigenvalues());
    for (int start = 0, end = 1; end <= values.length; end++) {
      if (end == values.length || values[end] - values[end - 1] > gap) {
        clusters.sizes.add(end - start);
        clusters.eigenvalues.addReal(values[start], end - start);
        start = end;
      }
    }
    return clusters;
  }

  /** For any θ. */
  static Clusters of(Iterable<PrimaryPart> parts) {
    List<FieldMatrix> spaces = new ArrayList<>();
    parts.forEach(part -> spaces.add(part.space().basis()));
    return new Clusters(
        Matrices.beside(spaces),
        spaces.stream().map(FieldMatrix::columns).toList(),
        Eigenvalues.of(parts));
  }

  /**
   * Eigenvectors of close eigenvalues are mixed by rounding, but the space of a whole cluster is
   * accurate. The Hermitian part of a second element, cut down to that space, is in the algebra
   * too. It splits the cluster until one vector of a block is left, with its like in each copy.
   */
  Clusters separatedBy(FieldMatrix second, Trial trial) {
    int[] starts = Matrices.starts(sizes);
    int[] crowded =
        IntStream.range(0, sizes.size())
            .filter(j -> sizes.get(j) > 1)
            .flatMap(j -> IntStream.range(starts[j], starts[j + 1]))
            .toArray();
    if (crowded.length == 0) {
      return this;
    }
    FieldMatrix images = second.times(Matrices.columns(vectors, crowded));
    List<FieldMatrix> spaces = new ArrayList<>(Matrices.cut(vectors, sizes));
    List<Integer> finer = new ArrayList<>();
    Eigenvalues values = new Eigenvalues();
    for (int j = 0; j < sizes.size(); j++) {
      Interrupts.check();
      List<Integer> own = List.of(sizes.get(j));
      if (sizes.get(j) > 1) {
        FieldMatrix image =
            Matrices.columns(images, Arrays.binarySearch(crowded, starts[j]), sizes.get(j));
        FieldMatrix inner = spaces.get(j).adjointTimes(image);
        if (trial.numerics().norm(Matrices.centred(inner)) > trial.limits().leak(sizes.get(j))) {
          Clusters within =
              of(trial.numerics().hermitianEigensystem(inner), trial.limits().separation());
          spaces.set(j, spaces.get(j).times(within.vectors));
          own = within.sizes;
        }
      }
      for (int size : own) {
        finer.add(size);
        values.addReal(eigenvalues.realPart(j), size);
      }
    }
    return new Clusters(Matrices.beside(spaces), finer, values);
  }
}
