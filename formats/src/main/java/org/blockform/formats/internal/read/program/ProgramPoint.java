package org.blockform.formats.internal.read.program;

import com.google.common.primitives.ImmutableDoubleArray;
import java.io.IOException;
import java.util.List;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.formats.internal.read.binary.MatReader;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Source;

/**
 * Values for both sides of a program, and the reader of CSDP's solution files.
 *
 * @param slack x₁F₁ + … + xₘFₘ − F₀
 */
public record ProgramPoint(ImmutableDoubleArray x, Matrix slack, Matrix y) {
  /** Solvers stop at 1e-4 or better; a slack that is further off belongs to other data. */
  private static final double MISFIT = 1e-3;

  public static ProgramPoint of(Sdpa program, double[] x, Matrix y) {
    List<Matrix> data = program.matrices().matrices();
    Matrix.SparseBuilder slack = Matrix.sparse(y.rows(), y.rows());
    for (int k = 0; k < data.size(); k++) {
      add(slack, k == 0 ? -1 : x[k - 1], data.get(k));
    }
    return new ProgramPoint(ImmutableDoubleArray.copyOf(x), slack.build(), y);
  }

  /** Reads SeDuMi's x and y from a MAT-file, and CSDP's format from any other. */
  public static ProgramPoint read(Source source, Sdpa program) throws IOException {
    if (MatReader.isLevel5(source)) {
      return SedumiReader.solution(source, program);
    }
    Lines lines = Sdpa.lines(source.text());
    double[] x = new double[program.objective().size()];
    List<Matrix> matrices;
    try {
      int count = 0;
      for (boolean any = x.length > 0 && lines.nextLine(); any && lines.hasWord(); count++) {
        double value = lines.number("the entry of x").real();
        if (count < x.length) {
          x[count] = value;
        }
      }
      if (count != x.length) {
        throw new InvalidInputException(
            "x has " + count + " entries, but the program needs " + x.length);
      }
      matrices = Sdpa.entries(lines, 1, 2, program.blocks());
    } catch (InvalidInputException e) {
      throw lines.locate(e);
    }
    ProgramPoint point = of(program, x, matrices.get(1));
    point.checkSlack(matrices.get(0), program.matrices().matrices().get(0));
    return point;
  }

  private void checkSlack(Matrix given, Matrix cost) {
    Matrix.SparseBuilder difference = Matrix.sparse(slack.rows(), slack.rows());
    add(difference, 1, slack);
    add(difference, -1, given);
    if (norm(given) > 0 && !(norm(difference.build()) <= MISFIT * (1 + norm(cost) + norm(given)))) {
      throw new InvalidInputException("its slack is not the one that its x gives in the program");
    }
  }

  private static void add(Matrix.SparseBuilder sum, double weight, Matrix term) {
    MatrixEntries.forEach(term, (i, j, value) -> sum.add(i, j, weight * value, 0));
  }

  private static double norm(Matrix matrix) {
    double[] squares = {0};
    MatrixEntries.forEach(matrix, (i, j, value) -> squares[0] += value * value);
    return Math.sqrt(squares[0]);
  }
}
