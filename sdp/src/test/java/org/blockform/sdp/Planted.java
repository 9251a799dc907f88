package org.blockform.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.blockform.core.Matrix;
import org.blockform.formats.ProgramSolution;
import org.blockform.formats.SemidefiniteProgram;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.simple.SimpleMatrix;

/**
 * A program whose constraints a group permutes, built around an optimal pair that the group fixes.
 * Y and the slack are the two halves of the spectrum of one invariant matrix, so their product is
 * 0.
 */
record Planted(SemidefiniteProgram program, ProgramSolution optimal, double optimum) {
  static Planted of(List<Integer> blocks, List<SimpleMatrix> generators, long seed) {
    Random random = new Random(seed);
    List<SimpleMatrix> group = group(generators);
    int n = generators.get(0).getNumRows();
    SimpleMatrix invariant = sum(orbit(group, symmetric(blocks, n, random)));
    SimpleMatrix y = apply(invariant, value -> Math.max(0, value)).elementMult(mask(blocks, n));
    SimpleMatrix slack = y.minus(invariant);
    List<SimpleMatrix> constraints = new ArrayList<>(List.of(SimpleMatrix.identity(n)));
    List<Double> x = new ArrayList<>(List.of(1.0));
    for (int orbits = 0; orbits < 2; orbits++) {
      double shared = random.nextGaussian();
      for (SimpleMatrix image : orbit(group, symmetric(blocks, n, random))) {
        constraints.add(image);
        x.add(shared);
      }
    }
    SimpleMatrix cost = slack.negative();
    for (int k = 0; k < x.size(); k++) {
      cost = cost.plus(x.get(k), constraints.get(k));
    }
    double[] sides = constraints.stream().mapToDouble(matrix -> matrix.mult(y).trace()).toArray();
    constraints.add(0, cost);
    SemidefiniteProgram program =
        SemidefiniteProgram.of(blocks, sides, constraints.stream().map(Planted::exact).toList());
    double[] values = x.stream().mapToDouble(value -> value).toArray();
    return new Planted(
        program, ProgramSolution.of(program, values, exact(y)), cost.mult(y).trace());
  }

  /** The planted pair as a solver would find it in the reduced program. */
  ProgramSolution solve(Reduction reduction) {
    Algebra algebra = reduction.restriction().orElseThrow().algebra();
    Cone cone = new Cone(program.blocks());
    Data small = new Data(reduction.reduced());
    double[] y = algebra.compress(cone.vector(optimal.y()).dense(cone.length()));
    double[] slack = algebra.compress(cone.vector(optimal.slack()).dense(cone.length()));
    SimpleMatrix rows = new SimpleMatrix(y.length, small.rows().size());
    for (int k = 0; k < small.rows().size(); k++) {
      rows.setColumn(k, 0, small.rows().get(k).addTo(new double[y.length], small.scale(k)));
    }
    double[] x = rows.solve(new SimpleMatrix(small.cost().addTo(slack, 1))).getDDRM().data;
    return ProgramSolution.of(reduction.reduced(), x, small.cone().matrix(y));
  }

  static SimpleMatrix cycle(int n) {
    SimpleMatrix cycle = new SimpleMatrix(n, n);
    for (int k = 0; k < n; k++) {
      cycle.set((k + 1) % n, k, 1);
    }
    return cycle;
  }

  static SimpleMatrix repeated(int times, SimpleMatrix matrix) {
    return SimpleMatrix.identity(times).kron(matrix);
  }

  /** The same group in a random orthonormal basis. */
  static List<SimpleMatrix> hidden(SimpleMatrix... generators) {
    int n = generators[0].getNumRows();
    SimpleMatrix turn = symmetric(List.of(n), n, new Random(7)).svd().getU();
    return List.of(generators).stream().map(g -> turn.mult(g).mult(turn.transpose())).toList();
  }

  static SimpleMatrix dense(Matrix matrix) {
    return new SimpleMatrix(matrix.rows(), matrix.columns(), false, matrix.realParts());
  }

  private static Matrix exact(SimpleMatrix matrix) {
    return Matrix.of(matrix.plus(matrix.transpose()).divide(2).toArray2());
  }

  private static List<SimpleMatrix> group(List<SimpleMatrix> generators) {
    List<SimpleMatrix> group = new ArrayList<>();
    group.add(SimpleMatrix.identity(generators.get(0).getNumRows()));
    for (int k = 0; k < group.size(); k++) {
      for (SimpleMatrix generator : generators) {
        SimpleMatrix product = group.get(k).mult(generator);
        if (group.stream().noneMatch(known -> known.isIdentical(product, 1e-9))) {
          group.add(product);
        }
      }
    }
    return group;
  }

  private static List<SimpleMatrix> orbit(List<SimpleMatrix> group, SimpleMatrix matrix) {
    return group.stream().map(g -> g.mult(matrix).mult(g.transpose())).toList();
  }

  private static SimpleMatrix sum(List<SimpleMatrix> terms) {
    return terms.stream().reduce(SimpleMatrix::plus).orElseThrow();
  }

  private static SimpleMatrix mask(List<Integer> blocks, int n) {
    SimpleMatrix mask = SimpleMatrix.identity(n);
    int start = 0;
    for (int size : blocks) {
      if (size > 0) {
        mask.insertIntoThis(start, start, SimpleMatrix.ones(size, size));
      }
      start += Math.abs(size);
    }
    return mask;
  }

  private static SimpleMatrix symmetric(List<Integer> blocks, int n, Random random) {
    SimpleMatrix matrix = SimpleMatrix.random_DDRM(n, n, -1, 1, random);
    return matrix.plus(matrix.transpose()).elementMult(mask(blocks, n));
  }

  private static SimpleMatrix apply(SimpleMatrix symmetric, DoubleUnaryOperator function) {
    int n = symmetric.getNumRows();
    EigenDecomposition_F64<DMatrixRMaj> system = DecompositionFactory_DDRM.eig(n, true, true);
    system.decompose(symmetric.getDDRM().copy());
    SimpleMatrix image = new SimpleMatrix(n, n);
    for (int k = 0; k < n; k++) {
      SimpleMatrix vector = SimpleMatrix.wrap(system.getEigenVector(k));
      double value = function.applyAsDouble(system.getEigenvalue(k).real);
      image = image.plus(value, vector.mult(vector.transpose()));
    }
    return image;
  }
}
