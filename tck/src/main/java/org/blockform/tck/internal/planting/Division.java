package org.blockform.tck.internal.planting;

import static org.blockform.tck.internal.Capability.COMPLEX;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.blockform.BlockType;
import org.blockform.core.Matrix;
import org.blockform.core.Over;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Scalar;
import org.blockform.tck.internal.planting.Structure.Copies;
import org.jspecify.annotations.Nullable;

/**
 * A division algebra D over the prime field, as integer matrices. A block with entries in D splits
 * over larger fields exactly as D does.
 *
 * @param basis matrices that span D, the identity first
 * @param realRoots how many embeddings into the reals it has
 * @param hasAdjoints whether it holds the adjoint of each element, so that it splits unitarily
 */
record Division(List<Grid> basis, int realRoots, boolean isQuaternion, boolean hasAdjoints) {
  static Division trivial(Numbers numbers) {
    return new Division(List.of(Grid.identity(numbers, 1)), 1, false, true);
  }

  /** Those of a degree above 1 that suit a backend. */
  static List<Division> proper(Subject subject) {
    Numbers numbers = subject.numbers();
    if (numbers.characteristic() > 0) {
      return numbers.order() == numbers.characteristic()
          ? overPrimeField(numbers)
          : overExtensionField(numbers);
    }
    return subject.has(COMPLEX) ? overRationals(numbers) : overOwnField(numbers);
  }

  /** For a backend that offers the complex numbers. */
  private static List<Division> overRationals(Numbers numbers) {
    Grid i = grid(numbers, new long[][] {{0, -1, 0, 0}, {1, 0, 0, 0}, {0, 0, 0, -1}, {0, 0, 1, 0}});
    Grid j = grid(numbers, new long[][] {{0, 0, -1, 0}, {0, 0, 0, 1}, {1, 0, 0, 0}, {0, -1, 0, 0}});
    return List.of(
        // x² + 1, x² − 2, x² + x + 1
        field(numbers, 0, true, new long[][] {{0, -1}, {1, 0}}),
        field(numbers, 2, true, new long[][] {{1, 1}, {1, -1}}),
        field(numbers, 0, false, new long[][] {{0, -1}, {1, -1}}),
        new Division(List.of(Grid.identity(numbers, 4), i, j, i.times(j)), 0, true, true),
        // x³ − 2, and x³ − 2x² − 2x + 2, whose roots are real and lie in three different fields
        field(numbers, 1, false, new long[][] {{0, 0, 2}, {1, 0, 0}, {0, 1, 0}}),
        field(numbers, 3, true, new long[][] {{2, 1, 0}, {1, 0, 1}, {0, 1, 0}}),
        // x⁴ + 1
        field(
            numbers,
            0,
            true,
            new long[][] {{0, 0, 0, -1}, {1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}));
  }

  /** For a backend's own field, which is taken to lack √1013: the roots of x² − 1013. */
  private static List<Division> overOwnField(Numbers numbers) {
    return List.of(field(numbers, 2, true, new long[][] {{22, 23}, {23, -22}}));
  }

  /** GF(p²), and for a small p also GF(p³): up to degree 3, no root means no factor. */
  private static List<Division> overPrimeField(Numbers numbers) {
    long prime = numbers.characteristic();
    if (prime <= 3) {
      return List.of(
          field(numbers, 0, false, new long[][] {{0, 1}, {1, 1}}),
          field(numbers, 0, false, new long[][] {{0, 0, 1}, {1, 0, 1}, {0, 1, 0}}));
    }
    BigInteger modulus = BigInteger.valueOf(prime);
    long nonSquare = 2;
    while (BigInteger.valueOf(nonSquare)
        .modPow(modulus.shiftRight(1), modulus)
        .equals(BigInteger.ONE)) {
      nonSquare++;
    }
    return List.of(field(numbers, 0, false, new long[][] {{0, nonSquare}, {1, 0}}));
  }

  /** GF(q²), from an x² − x − c without a root. */
  private static List<Division> overExtensionField(Numbers numbers) {
    List<Scalar> elements =
        LongStream.range(0, numbers.order()).mapToObj(numbers::element).toList();
    Set<Scalar> values =
        elements.stream().map(x -> x.times(x).plus(x.negate())).collect(Collectors.toSet());
    Scalar c = elements.stream().filter(x -> !values.contains(x)).findFirst().orElseThrow();
    Grid root =
        new Grid(
            numbers,
            2,
            2,
            (row, column) -> row == 1 ? numbers.of(1) : column == 1 ? c : numbers.of(0));
    return List.of(new Division(List.of(Grid.identity(numbers, 2), root), 0, false, false));
  }

  /** The dimension of D, which is also the size of its matrices. */
  int degree() {
    return basis.size();
  }

  /** Whether it stays a division algebra over the reals, and holds its adjoints. */
  boolean isRealDivision() {
    return hasAdjoints && realRoots == 0 && (isQuaternion || degree() == 2);
  }

  /** What copies of a block over D become; a null field is the backend's own. */
  List<Copies> split(int size, int count, @Nullable Over over) {
    int part = size / degree();
    if (over == Over.COMPLEX) {
      return isQuaternion
          ? List.of(new Copies(2 * part, 2 * count, null))
          : Collections.nCopies(degree(), new Copies(part, count, null));
    } else if (over != Over.REAL) {
      return List.of(new Copies(size, count, null));
    } else if (isQuaternion) {
      return List.of(new Copies(size, count, BlockType.QUATERNION));
    }
    List<Copies> parts =
        new ArrayList<>(Collections.nCopies(realRoots, new Copies(part, count, BlockType.REAL)));
    parts.addAll(
        Collections.nCopies(
            (degree() - realRoots) / 2, new Copies(2 * part, count, BlockType.COMPLEX)));
    return parts;
  }

  private static Division field(
      Numbers numbers, int realRoots, boolean normal, long[][] generator) {
    Grid root = grid(numbers, generator);
    List<Grid> powers =
        Stream.iterate(Grid.identity(numbers, root.rows()), root::times)
            .limit(root.rows())
            .toList();
    return new Division(powers, realRoots, false, normal);
  }

  private static Grid grid(Numbers numbers, long[][] rows) {
    return Grid.of(numbers, Matrix.of(rows));
  }
}
