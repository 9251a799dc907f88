package org.blockform.exact.internal.modular;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;

/**
 * GF(pᵏ) up to 2¹⁶, in tables of logarithms to the base z, a root of the Conway polynomial. The
 * residue of Σ aᵢ·zⁱ is Σ aᵢ·pⁱ.
 */
final class ConwayField implements ResidueField {
  /** There are fewer than a hundred such fields that are no prime fields. */
  private static final Map<Long, ConwayField> KNOWN = new ConcurrentHashMap<>();

  final FiniteField size;

  /** That of zero is 2(q − 1), so that a sum with it leads to the zeros among the powers. */
  final int[] logarithms;

  /** Two periods of the powers of z, then zeros. */
  final char[] powers;

  private final int prime;
  private final int units;

  /** Zech's logarithms: that of 1 + zᵉ for each e, in two periods. */
  private final int[] successors;

  private final Supplier<long[]> spreadPowers = Suppliers.memoize(() -> LogVectors.spread(this));
  private final Supplier<Value[]> values = Suppliers.memoize(this::spell);

  private ConwayField(FiniteField size) {
    this.size = size;
    prime = (int) size.prime();
    units = (int) size.order() - 1;
    logarithms = new int[units + 1];
    powers = new char[4 * units + 1];
    int[] polynomial = size.conwayPolynomial();
    for (int e = 0, power = 1; e < units; e++, power = timesRoot(power, polynomial)) {
      logarithms[power] = e;
      powers[e] = (char) power;
      powers[e + units] = (char) power;
    }
    logarithms[0] = 2 * units;
    successors = new int[2 * units];
    Arrays.setAll(
        successors, e -> logarithms[powers[e] - powers[e] % prime + (powers[e] + 1) % prime]);
  }

  static ConwayField of(FiniteField size) {
    return KNOWN.computeIfAbsent(size.order(), order -> new ConwayField(size));
  }

  /** Z(r)ᵉ in a field: Conway's generator of a subfield is the norm of the field's. */
  static int element(FiniteField field, int order, int exponent) {
    FiniteField subfield = FiniteField.of(order);
    if (!field.contains(subfield)) {
      throw new InvalidInputException("Z(" + order + ") does not lie in " + field);
    }
    ConwayField tables = of(field);
    return tables.powers[tables.units / (order - 1) * Math.floorMod(exponent, order - 1)];
  }

  /** The powers, with their coefficients in the bit fields of {@link LogVectors}. */
  long[] spreadPowers() {
    return spreadPowers.get();
  }

  @Override
  public int prime() {
    return prime;
  }

  @Override
  public int order() {
    return units + 1;
  }

  @Override
  public int reduce(long integer) {
    return Math.floorMod(integer, prime);
  }

  /** a + b = a·(1 + b/a). */
  @Override
  public int sum(int a, int b) {
    if (prime == 2 || a == 0 || b == 0) {
      return a ^ b;
    }
    return powers[logarithms[a] + successors[units + logarithms[b] - logarithms[a]]];
  }

  @Override
  public int difference(int a, int b) {
    return sum(a, prime == 2 ? b : powers[logarithms[b] + units / 2]);
  }

  @Override
  public int product(int a, int b) {
    return powers[logarithms[a] + logarithms[b]];
  }

  @Override
  public int inverse(int a) {
    if (a == 0) {
      throw new ArithmeticException("a denominator is zero in " + name());
    }
    return powers[units - logarithms[a]];
  }

  @Override
  public int[] scaled(int[] residues, int factor) {
    int[] scaled = new int[residues.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = product(residues[k], factor);
    }
    return scaled;
  }

  @Override
  public void subtractMultiple(int[] target, int offset, int[] residues, int factor) {
    int negated = difference(0, factor);
    for (int k = 0; k < residues.length && factor != 0; k++) {
      target[offset + k] = sum(target[offset + k], product(residues[k], negated));
    }
  }

  @Override
  public Integer fieldElement(int order, int exponent) {
    return element(size, order, exponent);
  }

  @Override
  public Optional<Integer> generator() {
    return Optional.of((int) powers[1]);
  }

  @Override
  public Value toValue(Integer a) {
    return values.get()[a];
  }

  /** Formats that hold only doubles get the residue, as MeatAxe text has it. */
  private Value[] spell() {
    return IntStream.range(0, order())
        .mapToObj(
            a ->
                a < prime
                    ? Value.of(a)
                    : Value.fieldElement(order(), logarithms[a])
                        .approximatedBy(() -> new double[] {a, 0}))
        .toArray(Value[]::new);
  }

  /** Shifts the digits, and subtracts the polynomial as often as the top one says. */
  private int timesRoot(int residue, int[] polynomial) {
    long shifted = (long) residue * prime;
    long top = shifted / order();
    int product = 0;
    for (int k = 0, place = 1; k < size.degree(); k++, place *= prime) {
      product += place * reduce(shifted / place - top * polynomial[k]);
    }
    return product;
  }
}
