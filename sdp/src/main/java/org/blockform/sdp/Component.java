package org.blockform.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.blockform.BlockForm;
import org.blockform.BlockType;
import org.blockform.core.Matrix;
import org.blockform.core.NoAnswerException;
import org.blockform.core.NonZeros;

/**
 * A simple component of an algebra: one class of its blocks.
 *
 * @param copies for each block of the class, its columns of S
 * @param units an orthonormal basis of the matrices that commute with a block: 1, 2 or 4 orthogonal
 *     matrices. Empty for the real type, whose only unit is the identity
 */
record Component(int size, BlockType type, List<Copy> copies, List<Dense> units) {

  /** Orthonormal columns, of which only the listed rows are not zero. */
  @SuppressWarnings("ArrayRecordComponent")
  record Copy(int[] rows, Dense columns) {}

  /** The dimension of the symmetric matrices in the algebra that a form describes. */
  static long dimension(BlockForm form) {
    long dimension = 0;
    for (List<Integer> blocks : classes(form)) {
      int degree = degree(form.types().get(blocks.get(0)));
      long order = form.sizes().get(blocks.get(0)) / degree;
      dimension += order + degree * order * (order - 1) / 2;
    }
    return dimension;
  }

  static List<Component> of(BlockForm form, Engine engine) {
    int[] firstColumns = new int[form.sizes().size()];
    for (int b = 1; b < firstColumns.length; b++) {
      firstColumns[b] = firstColumns[b - 1] + form.sizes().get(b - 1);
    }
    NonZeros basis = form.basis().nonZeros();
    List<List<Matrix>> blocksOfInputs =
        form.types().stream().allMatch(BlockType.REAL::equals)
            ? List.of()
            : IntStream.range(0, form.input().count()).mapToObj(form::blocks).toList();
    List<Component> components = new ArrayList<>();
    for (List<Integer> blocks : classes(form)) {
      int first = blocks.get(0);
      int size = form.sizes().get(first);
      BlockType type = form.types().get(first);
      List<Copy> copies =
          blocks.stream().map(b -> copy(basis, firstColumns[b], size, engine.dust())).toList();
      List<Dense> units =
          type == BlockType.REAL
              ? List.of()
              : units(blocksOfInputs.stream().map(all -> all.get(first)).toList(), type, engine);
      components.add(new Component(size, type, copies, units));
    }
    return components;
  }

  /** A piece of a cone, unchanged. */
  static Component whole(Cone cone, int piece) {
    int size = cone.size(piece);
    int[] rows = IntStream.range(0, size).map(row -> cone.firstRow(piece) + row).toArray();
    return new Component(
        size, BlockType.REAL, List.of(new Copy(rows, Dense.identity(size))), List.of());
  }

  /** The nearest matrix that commutes with the units: the mean of JᵀXJ. */
  Dense project(Dense block, Engine engine) {
    Dense mean = units.isEmpty() ? block : Dense.zero(size, size);
    units.forEach(unit -> mean.add(1.0 / units.size(), engine.congruence(block, unit)));
    return mean;
  }

  private static int degree(BlockType type) {
    return switch (type) {
      case REAL -> 1;
      case COMPLEX -> 2;
      case QUATERNION -> 4;
    };
  }

  private static Iterable<List<Integer>> classes(BlockForm form) {
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    List<Integer> labels = form.classes();
    for (int b = 0; b < labels.size(); b++) {
      members.computeIfAbsent(labels.get(b), label -> new ArrayList<>()).add(b);
    }
    return members.values();
  }

  private static Copy copy(NonZeros basis, int first, int size, double dust) {
    int[] rows =
        IntStream.range(basis.start(first), basis.start(first + size))
            .filter(e -> Math.abs(basis.real(e)) > dust)
            .map(basis::row)
            .sorted()
            .distinct()
            .toArray();
    Dense columns = Dense.zero(rows.length, size);
    for (int column = 0; column < size; column++) {
      for (int e = basis.start(first + column); e < basis.start(first + column + 1); e++) {
        int row = Arrays.binarySearch(rows, basis.row(e));
        if (row >= 0) {
          columns.set(row, column, basis.real(e));
        }
      }
    }
    return new Copy(rows, columns);
  }

  /** In a division algebra of matrices, each one of Frobenius norm √size is orthogonal. */
  private static List<Dense> units(List<Matrix> blocks, BlockType type, Engine engine) {
    List<Matrix> commutant = engine.problem(blocks).commutant().basis();
    if (commutant.size() != degree(type)) {
      throw new NoAnswerException("the type of a block is in doubt; try another tolerance");
    }
    int size = blocks.get(0).rows();
    Dense flat = Dense.zero(size * size, commutant.size());
    for (int t = 0; t < commutant.size(); t++) {
      flat.setColumn(t, commutant.get(t).realParts());
    }
    Dense orthonormal = engine.orthonormalize(flat);
    return IntStream.range(0, commutant.size())
        .mapToObj(t -> Vectors.scaled(Math.sqrt(size), orthonormal.column(t)))
        .map(entries -> new Dense(size, size, entries))
        .toList();
  }
}
