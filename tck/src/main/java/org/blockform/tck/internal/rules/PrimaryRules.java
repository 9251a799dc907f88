package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.COMPLEX;
import static org.blockform.tck.internal.Capability.EXACT;
import static org.blockform.tck.internal.Capability.FLOATING;
import static org.blockform.tck.internal.Capability.REAL;
import static org.blockform.tck.internal.Rule.Cost.ONCE;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Elimination;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Spaces;
import org.blockform.tck.internal.planting.Planted;
import org.blockform.tck.internal.planting.Planter;
import org.blockform.tck.internal.planting.Structure;
import org.blockform.tck.internal.planting.Structure.Copies;

/** Chapter 3, second half: the primary decomposition. */
public abstract class PrimaryRules extends Rules {
  protected PrimaryRules(Subject subject) {
    super(subject);
  }

  /**
   * Rule 3.7. There is one part for each irreducible factor of the characteristic polynomial, with
   * its multiplicity. In floating point the eigenvalues of a Jordan block stay together. Exact
   * parts ascend in degree.
   */
  @Rule
  @Label("3.7 every irreducible factor has its part")
  void factors(@ForAll("trials") Trial trial) {
    Planter planter = new Planter(trial).matrices(1).upTo(7);
    Reach reach = anyReach(trial);
    boolean realOrOwn = reach != Reach.COMPLEX && subject.has(COMPLEX);
    Planted planted = (realOrOwn ? planter.rational() : planter).plant(Form.INVERTIBLE).hidden();
    Over over =
        switch (reach) {
          case COMPLEX -> Over.COMPLEX;
          case REAL -> Over.REAL;
          case OWN_FIELD -> subject.has(FLOATING) ? Over.REAL : null;
        };
    List<Copies> expected =
        planted.factors(over).classes().stream()
            .map(c -> new Copies(c.size(), c.count(), null))
            .toList();
    List<Copies> actual =
        parts(trial, planted.matrices().get(0), reach).stream()
            .map(part -> new Copies(part.degree(), part.multiplicity(), null))
            .toList();
    requireEqual("degree x multiplicity", new Structure(expected), new Structure(actual));
    List<Integer> degrees = actual.stream().map(Copies::size).toList();
    require(
        subject.has(FLOATING) || degrees.equals(degrees.stream().sorted().toList()),
        "the degrees %s do not ascend",
        degrees);
  }

  /**
   * Rule 3.8. Each part has a monic f, the space ker f(X)ᵐ as {@code span} would give it, and
   * vectors v, w ≠ 0 with f(X)·v = 0 and f(Xᵀ)·w = 0. The spaces together are the whole.
   */
  @Rule
  @Label("3.8 a part holds its generalized eigenspace")
  void spaces(@ForAll("trials") Trial trial) {
    Reach reach = anyReach(trial);
    Planter planter = new Planter(trial).matrices(1).upTo(6);
    Matrix matrix =
        (reach == Reach.REAL ? planter.rational() : planter)
            .plant(Form.INVERTIBLE)
            .hidden()
            .matrices()
            .get(0);
    if (trial.oneIn(4)) {
      int size = trial.between(0, 4);
      matrix = Matrix.of(size, size, (r, c) -> Value.of(trial.small(2)));
    }
    Grid x = trial.grid(matrix);
    Grid all = x.columnRange(0, 0);
    for (PrimaryPart part : parts(trial, matrix, reach)) {
      all = all.beside(checked(trial, x, part));
    }
    requireEqual("the shape of all spaces together", x.shape(), all.shape());
    requireEqual("their rank", x.rows(), Spaces.dimension(all, subject.threshold()));
  }

  /**
   * Rule 3.9. A part is held over the smallest field that its factor needs, and a result over the
   * fields of its operands, whatever its entries are.
   */
  @Rule(needs = COMPLEX, cost = ONCE)
  @Label("3.9 a part is held over the field of its factor")
  void heldOver(@ForAll("trials") Trial trial) {
    FieldMatrix rotation = subject.plain().matrix(Matrix.of(new long[][] {{0, -1}, {1, 0}}));
    for (PrimaryPart part :
        parts(trial, Matrix.of(new long[][] {{0, -1, 0}, {1, 0, 0}, {0, 0, 2}}), Reach.COMPLEX)) {
      Grid factor = trial.grid(part.factor());
      FieldMatrix scaled = rotation.scaledBy(part.vector().adjointTimes(part.vector()));
      requireEqual(
          "the degree of a rotation times v*v, with v from the part of " + factor + ",",
          factor.imaginaryNorm() > 1 ? 1 : 2,
          scaled
              .primaryParts(Reach.OWN_FIELD, new Resolution(1e-10, 1e6))
              .iterator()
              .next()
              .degree());
    }
  }

  /** Rule 3.10. Eigenvalues stand apart exactly when the noise and the condition allow it. */
  @Rule(needs = FLOATING)
  @Label("3.10 the resolution decides what is distinct")
  void resolution(@ForAll("trials") Trial trial) {
    // The projectors of [[0, b], [0, gap]] have the norm √(1 + (b/gap)²).
    double gap = Math.pow(10, -trial.between(0, 4));
    double coupling = trial.oneIn(2) ? 1 : 0;
    double norm = Math.hypot(1, coupling / gap);
    boolean quiet = trial.oneIn(2);
    boolean lenient = trial.oneIn(2) || norm < 100;
    Resolution resolution =
        new Resolution(gap / norm * (quiet ? 0.05 : 20), norm * (lenient ? 20 : 0.05));
    Matrix matrix = Matrix.of(new double[][] {{0, coupling}, {0, gap}});
    trial.note("X", matrix);
    trial.note("resolution", resolution);
    PrimaryPart first =
        subject.plain().matrix(matrix).primaryParts(Reach.OWN_FIELD, resolution).iterator().next();
    requireEqual("the multiplicity", quiet && lenient ? 1 : 2, first.multiplicity());
  }

  private Grid checked(Trial trial, Grid x, PrimaryPart part) {
    Grid factor = trial.grid(part.factor());
    int degree = part.degree();
    trial.note("f, constant term first", factor);
    requireEqual("the shape of f", (degree + 1) + "×1", factor.shape());
    trial.requireSame(
        "the leading coefficient", Grid.identity(x.numbers(), 1), factor.block(degree, 0, 1, 1));
    Grid value = x.minus(x);
    for (int k = degree; k >= 0; k--) {
      value = value.times(x).shifted(factor.get(k, 0));
    }
    double scale = Math.pow(1 + x.norm(), degree);
    double error = subject.has(EXACT) ? Subject.EXACT : subject.threshold() * scale;
    requireNull("v", value, trial.grid(part.vector()), error);
    requireNull("w", value.transpose(), trial.grid(part.transposedVector()), error);
    Span space = part.space();
    Grid basis = trial.grid(space.basis());
    Grid coordinates = trial.grid(space.coordinates());
    requireEqual("the dimension of the space", degree * part.multiplicity(), basis.columns());
    trial.requireSame(
        "coordinates·basis", Grid.identity(x.numbers(), basis.columns()), coordinates.times(basis));
    trial.requireSame(
        "X·basis, projected on the space,",
        x.times(basis),
        basis.times(coordinates).times(x).times(basis));
    Grid image = basis;
    for (int k = 0; k < part.multiplicity(); k++) {
      image = value.times(image);
    }
    require(
        image.norm()
            <= error
                * (subject.has(EXACT) ? 1 : Math.pow(1 + value.norm(), part.multiplicity() - 1)),
        "f(X)^m does not vanish on the space");
    if (subject.has(EXACT)) {
      trial.requireSame(
          "the basis",
          Elimination.inOrder(basis.transpose(), Spaces.DUST).echelon().transpose(),
          basis);
    } else {
      trial.requireSame("the coordinates", basis.adjoint(), coordinates);
    }
    return basis;
  }

  private void requireNull(String name, Grid matrix, Grid vector, double error) {
    requireEqual("the shape of " + name, matrix.rows() + "×1", vector.shape());
    require(
        subject.has(EXACT)
            ? vector.norm() > Spaces.DUST
            : Math.abs(vector.norm() - 1) < subject.precision(),
        "%s has the length %s",
        name,
        vector.norm());
    require(
        matrix.times(vector).norm() <= error * vector.norm(),
        "f does not annihilate %s = %s",
        name,
        vector);
  }

  private Reach anyReach(Trial trial) {
    return trial.oneOf(
        Stream.of(Reach.values())
            .filter(
                reach ->
                    reach == Reach.OWN_FIELD || subject.has(reach == Reach.REAL ? REAL : COMPLEX))
            .toList());
  }

  private List<PrimaryPart> parts(Trial trial, Matrix matrix, Reach reach) {
    trial.note("X", matrix);
    trial.note("reach", reach);
    Arithmetic arithmetic =
        matrix.rows() == 0 ? subject.plain() : subject.backend().open(subject.set(List.of(matrix)));
    Resolution resolution =
        new Resolution(subject.precision() * (1 + trial.grid(matrix).norm()), 1e6);
    List<PrimaryPart> parts = new ArrayList<>();
    arithmetic.matrix(matrix).primaryParts(reach, resolution).forEach(parts::add);
    return parts;
  }
}
