package org.blockform.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Finest;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.formats.SemidefiniteProgram;

/**
 * Finds the smallest algebra that holds the least feasible point and the cost's part in the null
 * space of the constraints, and that the projection on that space maps into itself. Such an algebra
 * holds an optimal pair if the program has one: it is an admissible subspace in the sense of
 * Permenter and Parrilo.
 *
 * <p>The reflection 2P − I stands for the projection P. It has the same invariant subspaces, and
 * keeps norms, so an image is never mere rounding error.
 */
final class Closure {

  private static final int PROBES = 2;
  private static final int MOST_ROUNDS = 64;

  private final SemidefiniteProgram program;
  private final Cone cone;
  private final RowSpace constraints;
  private final Engine engine;
  private final double tolerance;
  private final Random random;
  private final List<double[]> seeds = new ArrayList<>();

  /**
   * The outcome.
   *
   * @param algebra empty if it is that of all matrices with the program's blocks
   * @param residual the largest relative distance from it of what it must hold
   */
  record Found(Optional<Algebra> algebra, double residual, List<String> notes) {}

  Closure(SemidefiniteProgram program, Data data, RowSpace constraints, Engine engine) {
    this.program = program;
    this.constraints = constraints;
    this.engine = engine;
    cone = data.cone();
    tolerance = engine.options().tolerance();
    random = new Random(engine.options().seed());
    seeds.add(Vectors.unit(cone.identity()));
    for (SparseVector band : Bands.of(data.cost(), tolerance)) {
      seeds.add(constraints.remainder(band.dividedBy(band.norm()).dense(cone.length())));
    }
    for (SparseVector band : Bands.of(SparseVector.of(data.sides(), 0), tolerance)) {
      double[] sides = band.dividedBy(band.norm()).dense(data.sides().length);
      seeds.add(Vectors.unit(constraints.nearest(new double[cone.length()], sides).point()));
    }
  }

  Found find() {
    List<Matrix> generators = new ArrayList<>();
    for (double[] element :
        new Stirring(cone, engine, tolerance, random).elements(seeds, constraints)) {
      generators.add(generator(element));
    }
    long before = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      BlockForm form = engine.problem(generators).diagonalize(By.UNITARY);
      long dimension = Component.dimension(form);

      if (dimension >= cone.length()) {
        return new Found(Optional.empty(), 0, notes(form));
      } else if (dimension <= before) {
        break;
      }
      before = dimension;
      List<Component> components = Gauge.fix(Component.of(form, engine), cone.rows(), engine);
      Algebra algebra = new Algebra(components, program, cone, engine);
      double residual = 0;
      for (double[] witness : witnesses(algebra)) {
        double distance = Vectors.distance(witness, algebra.expand(algebra.compress(witness)));

        residual = Math.max(residual, distance);
        if (distance > Reducer.allowance(tolerance)) {
          generators.add(generator(witness));
        }
      }
      if (residual <= Reducer.allowance(tolerance)) {
        return new Found(Optional.of(algebra), residual, notes(form));
      }
    }
    throw new NoAnswerException(
        "the symmetry of the program is in doubt at this tolerance; try ten times more or less");
  }

  /** The form's own notes speak of random matrices that the user never sees. */
  private static List<String> notes(BlockForm form) {
    if (form.hint().isPresent()) {
      return List.of(
          String.format(
              Locale.ROOT,
              "The program may have more symmetry at a tolerance of %.0e or above.",
              form.hint().get().tolerance()));
    }
    return form.finest() == Finest.UNKNOWN
        ? List.of("Some blocks may split further; try another seed or tolerance.")
        : List.of();
  }

  /** What the algebra must hold, each of norm 1 or less. */
  private List<double[]> witnesses(Algebra algebra) {
    List<double[]> witnesses = new ArrayList<>(seeds);
    for (int k = 0; k < PROBES; k++) {
      double[] element = algebra.expand(Vectors.gaussian(algebra.small().length(), random));
      witnesses.add(constraints.reflect(Vectors.unit(element)));
    }
    return witnesses;
  }

  /** A decomposition shifts and scales each matrix, so the noise on a scalar one would count. */
  private Matrix generator(double[] element) {
    double[] identity = seeds.get(0);
    double[] scalar = Vectors.scaled(Vectors.dot(element, identity), identity);
    boolean isScalar = Vectors.distance(element, scalar) <= tolerance * Vectors.norm(element);
    return cone.matrix(isScalar ? identity : element);
  }
}
