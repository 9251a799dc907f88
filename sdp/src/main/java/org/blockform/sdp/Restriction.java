package org.blockform.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.formats.SemidefiniteProgram;

/** A program restricted to an admissible algebra, and the way back. */
final class Restriction {
  private final Data data;
  private final RowSpace constraints;
  private final Algebra algebra;
  private final double tolerance;
  private final double dust;
  private final SemidefiniteProgram reduced;
  private final Data small;

  Restriction(
      SemidefiniteProgram program,
      Data data,
      RowSpace constraints,
      Algebra algebra,
      Engine engine) {
    this.data = data;
    this.constraints = constraints;
    this.algebra = algebra;
    tolerance = engine.options().tolerance();
    dust = engine.dust();
    List<SparseVector> rows = compressedRows();
    List<Integer> kept =
        new RowSpace(rows, data.shortestFirst(), algebra.small().length(), tolerance).basis();
    boolean integers = !program.integerVariables().isEmpty();
    if (!program.rankOneBlocks().isEmpty()) {
      throw new InvalidInputException(
          "the section *RANK1 does not carry over to other blocks; remove it to reduce the relaxation");
    } else if (integers && kept.size() < rows.size()) {
      throw new InvalidInputException(
          "the section *INTEGER names variables that the reduction would merge or drop; use"
              + " diagonalize -o, which keeps them, or remove it to reduce the relaxation");
    }
    List<Matrix> matrices = new ArrayList<>(List.of(matrix(compressedCost())));
    double[] objective = new double[kept.size()];
    for (int k : kept) {
      // Scaling a constraint scales its variable, which must not happen to an integer.
      double divisor = integers ? 1 / data.scale(k) : rows.get(k).norm();
      objective[matrices.size() - 1] = data.sides()[k] / divisor;
      matrices.add(matrix(rows.get(k).dividedBy(divisor)));
    }
    reduced =
        SemidefiniteProgram.of(algebra.blocks(), objective, matrices)
            .withFreeVariables(algebra.free())
            .withIntegerVariables(program.integerVariables());
    small = new Data(reduced);
  }

  SemidefiniteProgram reduced() {
    return reduced;
  }

  Algebra algebra() {
    return algebra;
  }

  /** The x whose slack is the expansion of the reduced slack, by least squares. */
  double[] lift(double[] x) {
    double[] combination = data.cost().addTo(algebra.expand(small.slack(x)), 1);
    double[] weights = constraints.nearest(combination, new double[data.rows().size()]).weights();
    return IntStream.range(0, weights.length)
        .mapToDouble(k -> -weights[k] / data.scale(k))
        .toArray();
  }

  /**
   * Lifts a random point of each side of the reduced program, as it will be written. Each must meet
   * all equations of the original, with the same objective. Returns the largest relative error.
   */
  double verify(Random random) {
    Cone cone = small.cone();
    RowSpace equations =
        new RowSpace(small.rows(), small.shortestFirst(), cone.length(), tolerance);
    double reach = positive(Vectors.norm(small.sides()));
    double[] start = Vectors.scaled(reach, Vectors.unit(Vectors.gaussian(cone.length(), random)));
    double[] point = algebra.typed(equations.nearest(start, small.sides()).point());
    double[] y = algebra.expand(point);
    double size = Vectors.norm(point);
    double cost = positive(data.cost().norm());

    double[] x = Vectors.scaled(cost, Vectors.unit(Vectors.gaussian(small.rows().size(), random)));
    Arrays.setAll(x, k -> x[k] / small.scale(k));
    double[] lifted = lift(x);
    double[] slack = data.slack(lifted);
    double[] errors = {
      Arrays.stream(data.violations(y)).map(Math::abs).max().orElse(0) / size,
      Vectors.distance(algebra.compress(y), point) / size,
      Math.abs(data.cost().dot(y) - small.cost().dot(point)) / (cost * size),
      Vectors.distance(slack, algebra.expand(small.slack(x))) / (cost + Vectors.norm(slack)),
      Math.abs(data.objective(lifted) - small.objective(x)) / ((cost + Vectors.norm(slack)) * size)
    };
    double error = Arrays.stream(errors).max().orElseThrow();
    if (!(error <= Reducer.allowance(tolerance)) || equations.basis().size() < x.length) {
      throw new NoAnswerException(
          "the reduced program could not be verified against the original; try another tolerance");
    }
    return error;
  }

  private static double positive(double scale) {
    return scale > 0 ? scale : 1;
  }

  /**
   * Constraints in one orbit compress alike, and all but the first are left empty. Two random
   * projections tell them.
   */
  private List<SparseVector> compressedRows() {
    Algebra.Compressor compressor = algebra.new Compressor();
    Random random = new Random(0);
    double[] first = Vectors.gaussian(algebra.small().length(), random);
    double[] second = Vectors.gaussian(first.length, random);
    TreeMap<Double, Double> seen = new TreeMap<>();
    SparseVector[] rows = new SparseVector[data.rows().size()];
    Arrays.fill(rows, SparseVector.of(new double[0], 0));
    for (int k : data.shortestFirst()) {
      SparseVector row = compressor.compress(data.rows().get(k));
      double mark = Math.abs(row.dot(first));
      double check = Math.abs(row.dot(second));
      if (seen.subMap(mark - dust, mark + dust).values().stream()
          .noneMatch(other -> Math.abs(other - check) < dust)) {
        seen.put(mark, check);
        rows[k] = row;
      }
    }
    return List.of(rows);
  }

  private SparseVector compressedCost() {
    double[] sum = new double[algebra.small().length()];
    for (SparseVector band : Bands.of(data.cost(), tolerance)) {
      double[] part = algebra.compress(band.dense(data.cone().length()));
      SparseVector.of(part, dust * band.norm()).addTo(sum, 1);
    }
    return SparseVector.of(sum, 0);
  }

  /** Makes the halves of each free variable exactly opposite. */
  private Matrix matrix(SparseVector vector) {
    Cone cone = algebra.small();
    int free = algebra.free();
    if (free == 0) {
      return cone.matrix(vector);
    }
    int first = cone.length() + algebra.blocks().get(algebra.blocks().size() - 1);
    double[] entries = vector.dense(cone.length());
    for (int k = first; k < first + free; k++) {
      entries[k + free] = -entries[k];
    }
    return cone.matrix(SparseVector.of(entries, 0));
  }
}
