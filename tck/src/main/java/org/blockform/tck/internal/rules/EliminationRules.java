package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.CONJUGATION;
import static org.blockform.tck.internal.Capability.EXACT;
import static org.blockform.tck.internal.Capability.FLOATING;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;
import static org.blockform.tck.internal.Trial.requireNear;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Field;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.GenericArithmetic;
import org.blockform.spi.Span;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Elimination;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Spaces;
import org.blockform.tck.internal.rules.Operands.Operand;

/** Chapter 3, first half: span, kernel and solve. */
public abstract class EliminationRules extends Rules {
  protected EliminationRules(Subject subject) {
    super(subject);
  }

  /**
   * Rule 3.1. {@code span} gives a basis of the column space, and coordinates that invert it.
   * Exact: the reduced column echelon form and its pivot rows. Floating: orthonormal columns and
   * their adjoint.
   */
  @Rule
  @Label("3.1 span finds the column space")
  void span(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.ofAnyRank("A", operands.size(), operands.size());
    Span span = a.held().span(subject.threshold());
    Elimination rows = Elimination.inOrder(a.grid().transpose(), Spaces.DUST);
    int rank = rows.pivots().size();
    requireEqual("the dimension", rank, span.dimension());
    Grid basis = trial.grid(span.basis());
    Grid coordinates = trial.grid(span.coordinates());
    trial.requireSame(
        "coordinates·basis", Grid.identity(subject.numbers(), rank), coordinates.times(basis));
    trial.requireSame("basis·coordinates·A", a.grid(), basis.times(coordinates.times(a.grid())));
    if (subject.has(EXACT)) {
      List<Integer> pivots = rows.pivots();
      trial.requireSame("the basis", rows.echelon().transpose(), basis);
      Grid picking =
          basis.with(
              rank, basis.rows(), (r, c) -> subject.numbers().of(pivots.get(r) == c ? 1 : 0));
      trial.requireSame("the coordinates", picking, coordinates);
    } else {
      trial.requireSame("the coordinates", basis.adjoint(), coordinates);
    }
  }

  /**
   * Rule 3.2. {@code kernel} gives a basis of the null space. Exact: one vector for each free
   * column. Floating: orthonormal columns.
   */
  @Rule
  @Label("3.2 kernel finds the null space")
  void kernel(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.ofAnyRank("A", operands.size(), operands.size());
    Grid expected = Elimination.inOrder(a.grid(), Spaces.DUST).kernel();
    Grid kernel = trial.grid(a.held().kernel(subject.threshold()));
    if (subject.has(EXACT)) {
      trial.requireSame("the kernel", expected, kernel);
    } else {
      Grid unit = Spaces.orthonormal(expected);
      requireEqual("the shape of the kernel", expected.shape(), kernel.shape());
      trial.requireSame(
          "the projector on the kernel",
          unit.times(unit.adjoint()),
          kernel.times(kernel.adjoint()));
    }
  }

  /**
   * Rule 3.3. Exact {@code solve} sets free unknowns to zero, and gives nothing if there is no X.
   */
  @Rule(needs = EXACT)
  @Label("3.3 solve is exact")
  void solveExactly(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    Operand a = operands.ofAnyRank("A", operands.size(), operands.size());
    FieldMatrix right =
        trial.oneIn(2)
            ? operands.any("B", a.grid().rows(), operands.size()).held()
            : a.held().times(operands.any("A⁻¹B", a.grid().columns(), operands.size()).held());
    Optional<Grid> expected = Elimination.solve(a.grid(), trial.grid(right), Spaces.DUST);
    Optional<FieldMatrix> solution = a.held().solve(right);
    requireEqual("whether A·X = B has a solution", expected.isPresent(), solution.isPresent());
    expected.ifPresent(x -> trial.requireSame("X", x, solution.orElseThrow()));
  }

  /**
   * Rule 3.4. Floating {@code solve} gives nothing for a singular square matrix, and otherwise the
   * least-squares solution of least norm.
   */
  @Rule(needs = FLOATING)
  @Label("3.4 solve finds the least squares")
  void solveLeastSquares(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int rows = operands.size();
    Operand a = operands.ofAnyRank("A", rows, trial.oneIn(2) ? rows : operands.size());
    Operand b = operands.any("B", rows, operands.size());
    Grid matrix = a.grid();
    Grid kernel = Elimination.inOrder(matrix, Spaces.DUST).kernel();
    Optional<FieldMatrix> solution = a.held().solve(b.held());
    boolean singular = rows == matrix.columns() && kernel.columns() > 0;
    requireEqual("whether there is a solution", !singular, solution.isPresent());
    if (!singular) {
      // Adding the projector on the kernel makes the normal equations regular.
      Grid normal = matrix.adjoint().times(matrix).plus(kernel.times(kernel.adjoint()));
      Grid inverse = Spaces.inverse(normal).orElseThrow();
      Grid expected = inverse.times(matrix.adjoint()).times(b.grid());
      double condition = Math.sqrt(normal.norm() * inverse.norm());
      requireNear(
          "X",
          expected,
          trial.grid(solution.orElseThrow()),
          subject.precision() * condition * (1 + expected.norm()));
    }
  }

  /** Rule 3.5. {@code reducedBasis} gives another basis of the same space. */
  @Rule
  @Label("3.5 a reduced basis keeps its span")
  void reducedBasis(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int rows = operands.size();
    Operand a = operands.independent("A", rows, trial.between(0, rows));
    Grid reduced = trial.grid(a.held().reducedBasis());
    requireEqual("the shape", a.grid().shape(), reduced.shape());
    require(
        Spaces.contains(reduced, a.grid(), subject.threshold()), "%s spans another space", reduced);
  }

  /**
   * Rule 3.6. The backend's operations agree with those of {@link GenericArithmetic} on its field,
   * also at sizes where other kernels may take over. Rank decisions are compared if they are exact.
   */
  @Rule(cost = COSTLY)
  @Label("3.6 overrides agree with the defaults")
  void defaults(@ForAll("trials") Trial trial) {
    Value unit = trial.oneOf(subject.units());
    Operands operands = new Operands(trial, unit);
    int most = subject.maxDimension() * (unit.equals(Value.ONE) ? 4 : 1);
    int rows = trial.between(1, most);
    int inner = trial.between(1, most / 2);
    Random random = trial.random();
    Matrix.Entries<Value> entries =
        (r, c) -> Value.of(random.nextInt(-9, 10)).times(random.nextInt(4) == 0 ? unit : Value.ONE);
    Matrix left = Matrix.of(rows, inner, entries);
    Matrix right = Matrix.of(inner, trial.between(1, most), entries);
    Arithmetic generic = generic(operands.arithmetic().field());
    Map<String, FieldMatrix> actual =
        results(operands.hold("A", left).held(), operands.hold("B", right).held());
    Map<String, FieldMatrix> expected = results(generic.matrix(left), generic.matrix(right));
    expected.forEach(
        (name, matrix) ->
            trial.requireSame(name, trial.grid(matrix), Objects.requireNonNull(actual.get(name))));
  }

  /** Rule 3.11. {@code intertwiners} gives a basis of the X with BₖX = XAₖ for all k. */
  @Rule(needs = EXACT)
  @Label("3.11 the intertwiners are a basis of all solutions")
  void intertwiners(@ForAll("trials") Trial trial) {
    Operands operands = new Operands(trial);
    int width = trial.between(1, 3);
    int extra = trial.between(0, 2);
    int height = width + extra;
    List<Matrix> sources = new ArrayList<>();
    List<Matrix> targets = new ArrayList<>();
    Grid system = Grid.zero(subject.numbers(), 0, height * width);
    for (int k = trial.between(1, 2); k > 0; k--) {
      // The source is a quotient of the target and often a subspace, so that there are maps.
      Matrix a = operands.ofAnyRank("A" + k, width, width).held().toMatrix();
      Matrix b =
          Matrix.of(
              height,
              height,
              (r, c) ->
                  r >= extra && c >= extra
                      ? a.get(r - extra, c - extra)
                      : r < extra && trial.oneIn(3) ? operands.entry() : Value.ZERO);
      sources.add(a);
      targets.add(b);
      Grid left =
          Grid.identity(subject.numbers(), width).kronecker(operands.hold("B" + k, b).grid());
      Grid right = trial.grid(a).transpose().kronecker(Grid.identity(subject.numbers(), height));
      system = system.above(left.minus(right));
    }
    Grid basis =
        trial.grid(operands.arithmetic().intertwiners(sources, targets, trial.random()).basis());
    int nullity = height * width - Spaces.dimension(system, Spaces.DUST);
    requireEqual("the number of solutions", nullity, basis.columns());
    requireEqual("their rank", nullity, Spaces.dimension(basis, Spaces.DUST));
    trial.requireSame(
        "BX − XA", Grid.zero(subject.numbers(), system.rows(), nullity), system.times(basis));
  }

  private Map<String, FieldMatrix> results(FieldMatrix a, FieldMatrix b) {
    FieldMatrix product = a.times(b);
    Map<String, FieldMatrix> results = new LinkedHashMap<>();
    results.put("A·B", product);
    results.put("Aᵀ·A·B − 3·B", a.transpose().times(product).minus(b.scaledBy(3)));
    results.put("tr(Aᵀ·A)·B", b.scaledBy(a.transpose().times(a).trace()));
    results.put("A·B above B", product.above(List.of(b)));
    if (subject.has(CONJUGATION)) {
      results.put("A*·A·B", a.adjointTimes(product));
    }
    if (subject.has(EXACT)) {
      results.put("the span of A·B", product.span(0).basis());
      results.put("the kernel of A·B", product.kernel(0));
      results.put("the X with A·X = A·B", a.solve(product).orElseThrow());
    }
    if (subject.has(EXACT) && subject.has(CONJUGATION)) {
      FieldMatrix basis = a.span(0).basis();
      FieldMatrix orthogonal =
          basis.block(0, 0, basis.rows(), Math.min(3, basis.columns())).orthogonalBasis();
      for (int k = 0; k < orthogonal.columns(); k++) {
        FieldMatrix line = orthogonal.block(0, k, basis.rows(), 1);
        results.put(
            "the projector on orthogonal column " + (k + 1),
            line.times(line.adjointTimes(line).solve(line.adjoint()).orElseThrow()));
      }
    }
    return results;
  }

  private static <T> Arithmetic generic(Field<T> field) {
    return new GenericArithmetic<>(
        field,
        polynomial -> {
          throw new UnsupportedOperationException("the compared operations factor nothing");
        });
  }
}
