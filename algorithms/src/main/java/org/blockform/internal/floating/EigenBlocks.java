package org.blockform.internal.floating;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * The unitary blocks that two generic elements θ and G show at once; both may be sparse. Clusters
 * that G couples strongly belong to one class. If one basis can be carried through them so that G
 * is g ⊗ I, they are copies of a block on which θ and G have simple joint eigenvalues and a
 * connected pattern, and such a block is irreducible over every field.
 */
public final class EigenBlocks {
  private final Trial trial;
  private final Eigenbasis eigenbasis;

  /** The most by which the eigenvalues of one cluster may differ. */
  private final double blur;

  private final List<Copies> found = new ArrayList<>();
  private final List<Integer> rest = new ArrayList<>();

  /**
   * The copies of one block.
   *
   * @param columns for each copy, eigenvectors of θ in ascending order
   * @param coupling G on one copy
   */
  public record Copies(List<FieldMatrix> columns, FieldMatrix coupling, EigenForm.Tree tree) {}

  /** Copies, with the squared norm of G − g ⊗ I. */
  private record Candidate(Copies copies, double mismatch) {}

  /** Only the Hermitian parts of θ and G give eigenvectors. */
  public EigenBlocks(FieldMatrix theta, FieldMatrix g, Thresholds limits) {
    Arithmetic dense = SparseArithmetic.dense(theta.arithmetic());
    trial = Trial.of(dense, limits, new Random(0), new Misses(), 0).at(limits.strongCoupling());
    Numerics.Eigensystem system =
        trial.numerics().hermitianEigensystem(SparseArithmetic.dense(theta));
    double[] values = system.values();
    double gap = limits.sharedClusterGap(Math.max(-values[0], values[values.length - 1]));
    Clusters clusters = Clusters.of(system, gap);
    int[] starts = Matrices.starts(clusters.sizes());
    blur =
        IntStream.range(1, starts.length)
            .mapToDouble(j -> values[starts[j] - 1] - values[starts[j - 1]])
            .reduce(gap, Math::max);
    eigenbasis = new Eigenbasis(clusters.separatedBy(g, trial), true, List.of(g), false, trial);
    sort(eigenbasis.components(trial.threshold()));
  }

  public List<Copies> found() {
    return found;
  }

  /** Whether all is one irreducible block. */
  public boolean isWhole() {
    return found.size() == 1 && found.get(0).coupling().rows() == eigenbasis.vectors.rows();
  }

  /** An orthonormal basis of what is in no class. */
  public FieldMatrix rest() {
    return Matrices.columns(eigenbasis.vectors, eigenbasis.positions(Ints.toArray(rest)));
  }

  private void sort(List<int[]> components) {
    List<Optional<Candidate>> candidates = components.stream().map(this::candidate).toList();
    double[] faults = eigenbasis.leaks(components);
    Arrays.setAll(
        faults,
        c ->
            faults[c]
                + candidates.get(c).map(Candidate::mismatch).orElse(Double.POSITIVE_INFINITY));
    // Errors gather in a few columns, so a class may exceed its share if the whole holds.
    boolean allHold = holds(Arrays.stream(faults).sum(), eigenbasis.vectors.rows());
    for (int c = 0; c < faults.length; c++) {
      if (allHold || holds(faults[c], eigenbasis.positions(components.get(c)).length)) {
        found.add(candidates.get(c).orElseThrow().copies());
      } else {
        rest.addAll(Ints.asList(components.get(c)));
      }
    }
  }

  private boolean holds(double squares, int columns) {
    return Math.sqrt(squares) <= trial.limits().leak(columns);
  }

  private Optional<Candidate> candidate(int[] clusters) {
    Interrupts.check();
    int copies = eigenbasis.sizes[clusters[0]];
    if (Arrays.stream(clusters).anyMatch(j -> eigenbasis.sizes[j] != copies)) {
      return Optional.empty();
    }
    ClusterForest forest = new ClusterForest(eigenbasis, clusters, trial);
    if (forest.trees().size() > 1) {
      return Optional.empty();
    }
    int size = clusters.length;
    FieldMatrix columns = byCopies(eigenbasis.vectorsOf(clusters), forest, clusters);
    FieldMatrix g = eigenbasis.restricted(clusters);
    if (copies > 1) {
      g = byCopies(byCopies(g, forest, clusters).adjoint(), forest, clusters).adjoint();
    }
    IntUnaryOperator place = cluster -> Arrays.binarySearch(clusters, cluster);
    EigenForm.Tree tree =
        new EigenForm.Tree(
            Arrays.stream(clusters).mapToDouble(eigenbasis.eigenvalues::realPart).toArray(),
            blur,
            Arrays.stream(forest.trees().get(0)).map(place).toArray(),
            Arrays.stream(clusters).map(forest::parent).map(place).toArray());
    FieldMatrix first = g.block(0, 0, size, size);
    double mismatch =
        copies == 1
            ? 0
            : trial
                .numerics()
                .norm(g.minus(Matrices.blockDiagonal(Collections.nCopies(copies, first))));
    List<FieldMatrix> each = Matrices.cut(columns, Collections.nCopies(copies, size));
    return Optional.of(new Candidate(new Copies(each, first, tree), mismatch * mismatch));
  }

  /** Columns for some clusters in the carried bases, copy after copy. */
  private static FieldMatrix byCopies(FieldMatrix columns, ClusterForest forest, int[] clusters) {
    int size = clusters.length;
    int copies = columns.columns() / size;
    if (copies == 1) {
      return columns;
    }
    FieldMatrix carried =
        Matrices.beside(
            IntStream.range(0, size)
                .mapToObj(
                    j ->
                        Matrices.columns(columns, j * copies, copies)
                            .times(forest.transport(clusters[j])))
                .toList());
    return Matrices.columns(
        carried,
        IntStream.range(0, size * copies).map(k -> k % size * copies + k / size).toArray());
  }
}
