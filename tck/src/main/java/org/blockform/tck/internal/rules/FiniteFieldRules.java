package org.blockform.tck.internal.rules;

import static org.blockform.tck.internal.Capability.FINITE;
import static org.blockform.tck.internal.Rule.Cost.COSTLY;
import static org.blockform.tck.internal.Trial.require;
import static org.blockform.tck.internal.Trial.requireEqual;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Label;
import org.blockform.By;
import org.blockform.Subspaces;
import org.blockform.core.Matrix;
import org.blockform.spi.Field;
import org.blockform.tck.internal.Rule;
import org.blockform.tck.internal.Rules;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.planting.Disguise;

/** Chapter 10, last part: counting over a finite field, which need not be a prime field. */
public abstract class FiniteFieldRules extends Rules {
  /** Above this order, the subspaces may be too many to count. */
  private static final int MAX_ORDER = 16;

  protected FiniteFieldRules(Subject subject) {
    super(subject);
  }

  /**
   * Rule 10.13. The invariant subspaces of m copies of a block are the subspaces of GF(q)ᵐ, where q
   * is the order of the field that the sample entries generate. So a plane has q + 1 lines.
   */
  @Rule(needs = FINITE, cost = COSTLY)
  @Label("10.13 a plane over GF(q) has q + 1 lines")
  void lines(@ForAll("trials") Trial trial) {
    int size = trial.between(1, 2);
    int copies = trial.between(2, Math.min(3, subject.maxDimension() / size));
    Numbers numbers = subject.numbers();
    Grid shift = new Grid(numbers, size, size, (r, c) -> numbers.of(r + 1 == c ? 1 : 0));
    Disguise disguise = Disguise.draw(trial, By.INVERTIBLE, size * copies, false);
    List<Matrix> input =
        Stream.of(shift, shift.transpose())
            .map(Grid.identity(numbers, copies)::kronecker)
            .map(matrix -> disguise.numerator(matrix).toIntegers())
            .toList();
    trial.note("matrices", input);
    Subspaces subspaces = subject.on(input).subspaces();
    long order = order(subject.plain().field());
    trial.note("the order of the field", order);
    if (order > MAX_ORDER && subspaces.counts().isEmpty()) {
      require(!subspaces.isComplete(), "the list is complete, but there are no counts");
      return;
    }
    // For m ≤ 3, each proper dimension has as many subspaces as there are lines: 1 + q + … + qᵐ⁻¹.
    BigInteger q = BigInteger.valueOf(order);
    BigInteger lines = q.pow(copies).subtract(BigInteger.ONE).divide(q.subtract(BigInteger.ONE));
    List<BigInteger> expected =
        IntStream.rangeClosed(0, size * copies)
            .mapToObj(
                d ->
                    d % (size * copies) == 0
                        ? BigInteger.ONE
                        : d % size == 0 ? lines : BigInteger.ZERO)
            .toList();
    requireEqual("the counts by dimension", expected, subspaces.counts());
    if (subspaces.isComplete()) {
      requireEqual(
          "the number listed",
          expected.stream().reduce(BigInteger.ZERO, BigInteger::add),
          BigInteger.valueOf(subspaces.listed().size()));
    }
  }

  /** The least power q of the characteristic with x^q = x for every sample entry. */
  private <T> long order(Field<T> field) {
    long order = field.characteristic();
    List<T> samples = subject.samples().stream().map(sample -> sample.evaluate(field)).toList();
    while (!areFixed(field, samples, order)) {
      order = Math.multiplyExact(order, field.characteristic());
    }
    return order;
  }

  private static <T> boolean areFixed(Field<T> field, List<T> elements, long exponent) {
    return elements.stream()
        .allMatch(x -> field.isZero(field.add(power(field, x, exponent), field.negate(x))));
  }

  private static <T> T power(Field<T> field, T x, long exponent) {
    if (exponent == 1) {
      return x;
    }
    T even = power(field, field.multiply(x, x), exponent / 2);
    return exponent % 2 == 0 ? even : field.multiply(even, x);
  }
}
