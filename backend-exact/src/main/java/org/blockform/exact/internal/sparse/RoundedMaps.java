package org.blockform.exact.internal.sparse;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.core.internal.Parallel;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The maps between sparse rational matrices, for a result that will be rounded. Exact maps can have
 * thousands of digits where a few would do: here they are doubles, and what must be counted is
 * counted modulo a random prime.
 */
final class RoundedMaps implements AccurateMaps {
  /** So many solutions share a pass over the equations. */
  private static final int BATCH = 32;

  private final KroneckerSystem system;

  private final FloatingEchelon echelon;
  private final int[] free;

  /** A random solution, which is zero only where all are. */
  private final SparseRow generic;

  RoundedMaps(KroneckerSystem system, Residues field, Random random) {
    this.system = system;

    echelon = new FloatingEchelon(system.modulo(field), system.unknowns(), field);
    SparseElimination elimination =
        new SparseElimination(system.modulo(field), system.unknowns(), field, echelon);
    free = elimination.freeUnknowns();
    generic = elimination.randomSolution(random);
  }

  @Override
  public int dimension() {
    return free.length;
  }

  @Override
  public List<FieldMatrix> basis(Arithmetic floating) {
    return Lists.transform(
        Ints.asList(free),
        unknown -> {
          Matrix.SparseBuilder unit = Matrix.sparse(system.height, system.width);
          unit.add(unknown % system.height, unknown / system.height, 1);
          return completedTogether(List.of(floating.matrix(unit.build()))).get(0);
        });
  }

  @Override
  public List<FieldMatrix> completed(List<FieldMatrix> matrices) {
    List<List<FieldMatrix>> batches =
        new ArrayList<>(Lists.partition(List.copyOf(matrices), BATCH));
    Parallel.run(
        batches.size(),
        (double) matrices.size() * system.unknowns(),
        k -> batches.set(k, completedTogether(batches.get(k))));
    return batches.stream().flatMap(List::stream).toList();
  }

  private List<FieldMatrix> completedTogether(List<FieldMatrix> batch) {
    List<FieldMatrix> maps = new ArrayList<>();
    List<Matrix> given = batch.stream().map(FieldMatrix::toMatrix).toList();
    boolean real = given.stream().allMatch(Matrix::isReal);
    Twofolds[] entries = solutions(given, real);
    for (int k = 0; k < batch.size(); k++) {
      double[] imaginary = real ? null : rounded(entries, batch.size() + k);
      maps.add(
          batch
              .get(k)
              .arithmetic()
              .matrix(
                  Matrix.ofColumnMajor(
                      system.height, system.width, rounded(entries, k), imaginary)));
    }
    return maps;
  }

  /** A complex vector is taken as a real one of twice the length, and so are i times the others. */
  @Override
  public Optional<FieldMatrix> stableImage(FieldMatrix matrix, FieldMatrix start) {
    int n = system.width;
    Matrix given = matrix.toMatrix();
    boolean real = given.isReal();
    Twofolds[] entries = solutions(List.of(given), real);
    double[] starts = start.toMatrix().realParts();
    int parts = real ? 1 : 2;
    List<Twofolds> vectors = new ArrayList<>();
    for (int k = 0; k < parts * start.columns(); k++) {
      vectors.add(new Twofolds(parts * n));
      System.arraycopy(starts, k / parts * n, vectors.get(k).high, k % parts * n, n);
    }
    return PowerIteration.dominant(vector -> times(entries, vector), vectors)
        .map(
            basis ->
                Matrix.ofColumnMajor(n, basis.size(), rows(basis, 0), real ? null : rows(basis, n)))
        .map(matrix.arithmetic()::matrix)
        .map(all -> real ? all : all.span(0).basis().block(0, 0, n, start.columns()));
  }

  private double[] rows(List<Twofolds> columns, int first) {
    return columns.stream()
        .flatMapToDouble(column -> Arrays.stream(column.high, first, first + system.width))
        .toArray();
  }

  /** For each entry that can be other than zero: its real parts, then its imaginary ones. */
  private Twofolds[] solutions(List<Matrix> given, boolean real) {
    double[][] parts =
        Stream.concat(
                given.stream().map(Matrix::realParts),
                real ? Stream.empty() : given.stream().map(Matrix::imaginaryParts))
            .toArray(double[][]::new);
    @Nullable Twofolds[] byUnknown = new Twofolds[system.unknowns()];
    Twofolds[] entries = new Twofolds[generic.length];
    for (int t = 0; t < entries.length; t++) {
      entries[t] = new Twofolds(parts.length);
      byUnknown[generic.indices[t]] = entries[t];
      for (int k = 0; k < parts.length; k++) {
        entries[t].high[k] = parts[k][generic.indices[t]];
      }
    }
    echelon.complete(byUnknown);
    return entries;
  }

  private double[] rounded(Twofolds[] entries, int solution) {
    double[] values = new double[system.unknowns()];
    for (int t = 0; t < entries.length; t++) {
      values[generic.indices[t]] = entries[t].high[solution];
    }
    return values;
  }

  private Twofolds times(Twofolds[] entries, Twofolds vector) {
    int n = system.width;
    Twofolds image = new Twofolds(vector.high.length);
    for (int t = 0; t < entries.length; t++) {
      int i = generic.indices[t] % n;
      int j = generic.indices[t] / n;
      double[] high = entries[t].high;
      double[] low = entries[t].low;
      image.subtract(i, -high[0], -low[0], vector.high[j], vector.low[j]);
      if (high.length > 1) {
        image.subtract(i, high[1], low[1], vector.high[n + j], vector.low[n + j]);
        image.subtract(n + i, -high[0], -low[0], vector.high[n + j], vector.low[n + j]);
        image.subtract(n + i, -high[1], -low[1], vector.high[j], vector.low[j]);
      }
    }
    return image;
  }
}
