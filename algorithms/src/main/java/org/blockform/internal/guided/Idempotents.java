package org.blockform.internal.guided;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Summand;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/**
 * Splits a real summand over the complex numbers, where commuting matrices can be had to the last
 * digit. Primitive idempotents are found modulo the radical, where nothing is defective. The image
 * of a high power of any matrix that stands for one is a block, and blocks that are independent
 * modulo the radical are independent; so each is chosen on its own, and no error is passed on.
 */
final class Idempotents {
  /** Relative to a random element; it is far above the noise, and below the usual gaps. */
  private static final double CLUSTER_NOISE = 1e-8;

  /** Copies are real only by a real eigenvalue, which one draw misses in a third of all cases. */
  private static final int REAL_DRAWS = 6;

  private static final int COMPLEX_DRAWS = 3;

  /** What should be a whole number may be this far from one. */
  private static final double SLACK = 0.05;

  private final Corner corner;
  private final Trial trial;
  private final Numerics numerics;
  private final int size;
  private final List<Summand> classes = new ArrayList<>();
  private int filled;

  /** The sum of the central idempotents of the classes so far, modulo the radical. */
  private FieldMatrix covered;

  private Idempotents(Corner corner) {
    this.corner = corner;
    trial = corner.trial();
    numerics = trial.numerics();
    size = corner.size();
    covered = trial.arithmetic().zero(size, size);
  }

  /**
   * The classes of blocks, in the whole space. Those that are too badly conditioned stay together.
   *
   * @param summand an orthonormal basis, and coordinates that vanish on the other summands
   * @param commutant that of the set
   */
  static List<Summand> classes(Action set, Span summand, AccurateMaps commutant, Trial trial) {
    return new Idempotents(new Corner(set, summand, commutant, trial)).search();
  }

  private List<Summand> search() {
    FieldMatrix basis = corner.basis();
    SemisimplePart algebra = new SemisimplePart(basis, size, trial);
    for (int draw = 0; draw < REAL_DRAWS + COMPLEX_DRAWS && filled < size; draw++) {
      addClasses(algebra, draw < REAL_DRAWS);
    }
    if (filled < size) {
      FieldMatrix others = trial.arithmetic().identity(size).minus(covered);
      Certificate joined = Certificate.none(Doubt.FAR_EIGENVALUES);
      Optional<Summand> rest = corner.image(others, size - filled, List.of(), joined);
      if (rest.isEmpty()) {
        return List.of(
            RoundedForm.summand(corner.set(), List.of(corner.summand().basis()), joined));
      }
      classes.add(rest.get());
    }
    return corner.straightened(classes, basis);
  }

  /** An eigenspace of a random element is a right ideal e·E, and the left eigenspace is E·e. */
  private void addClasses(SemisimplePart algebra, boolean real) {
    FieldMatrix multiplication =
        algebra.leftMultiplication(
            algebra.matrices(trial.randomMatrix(algebra.dimension(), 1)).get(0));
    Resolution resolution =
        new Resolution(CLUSTER_NOISE * numerics.norm(multiplication), Double.POSITIVE_INFINITY);
    List<PrimaryPart> parts =
        Lists.newArrayList(
            multiplication.primaryParts(real ? Reach.OWN_FIELD : Reach.COMPLEX, resolution));
    FieldMatrix inverse =
        Matrices.inverse(
            Matrices.beside(parts.stream().map(part -> part.space().basis()).toList()));
    FieldMatrix one = algebra.coordinates(trial.arithmetic().identity(size));
    int start = 0;
    for (PrimaryPart part : parts) {
      FieldMatrix right = part.space().basis();
      FieldMatrix left = Matrices.rows(inverse, start, right.columns());
      start += right.columns();
      if (part.degree() == 1 && filled < size) {
        FieldMatrix idempotent = algebra.matrices(right.times(left.times(one))).get(0);
        double rank = traceOf(idempotent);
        if (rank > 1 - SLACK && Math.abs(traceOf(idempotent.times(covered))) < SLACK) {
          addClass(
              idempotent, (int) Math.round(rank), algebra.duals(left), algebra.matrices(right));
        }
      }
    }
  }

  /** With matrix units, the central idempotent is Σ Eᵦ₁E₁ᵦ; it is one only if e is primitive. */
  private void addClass(
      FieldMatrix idempotent, int rank, List<FieldMatrix> left, List<FieldMatrix> right) {
    FieldMatrix central = Matrices.beside(left).times(Matrices.above(right)).scaledBy(rank);
    int extent = rank * left.size();
    if (Math.abs(traceOf(central.times(idempotent)) - rank) > SLACK || filled + extent > size) {
      return;
    }
    List<FieldMatrix> maps =
        left.size() == 1
            ? List.of()
            : Matrices.unvec(numerics.orthonormalize(Matrices.vecs(left)), size, size);
    Optional<Summand> found =
        corner.image(idempotent, rank, maps, Certificate.absolute(corner.set()));
    if (found.isPresent()) {
      classes.add(found.get());
      covered = covered.plus(central);
      filled += extent;
    }
  }

  private static double traceOf(FieldMatrix matrix) {
    return matrix.trace().toMatrix().get(0, 0).real();
  }
}
