package org.blockform.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apfloat.Apcomplex;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;
import org.apfloat.Aprational;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.exact.internal.Rounding;
import org.blockform.exact.internal.numeric.ApfloatBridge;

/**
 * Passes Apfloat's numbers to Blockform and back.
 *
 * <pre>{@code
 * Matrix input = Apfloats.toMatrix(new Apfloat[][] {{new Aprational("1/3")}});
 * Apcomplex[][] entries = Apfloats.toApcomplex(input, 50);
 * }</pre>
 *
 * <p>Blockform runs Apfloat in memory, in a context of its own, and removes the shutdown hook that
 * deletes Apfloat's temporary files. To keep that hook, set the system property {@code
 * apfloat.cleanupAtExit} to {@code true}, or provide an {@code apfloat.properties}.
 */
public final class Apfloats {
  private Apfloats() {}

  /**
   * {@return the same number} An {@link Aprational} becomes a fraction. Any other part counts with
   * the digits up to its precision, as a decimal if its radix is 10, and else as a fraction.
   *
   * @param number any of Apfloat's numbers
   */
  public static Value toValue(Apcomplex number) {
    return ApfloatBridge.inMemory(
        () -> part(number.real()).plus(part(number.imag()).times(Value.I)));
  }

  /**
   * {@return a matrix of the same numbers, read as by {@link #toValue}}
   *
   * @param rows rows of equal length, of {@link Apcomplex}, {@link Apfloat} or {@link Aprational}
   * @throws InvalidInputException if the rows differ in length
   */
  public static Matrix toMatrix(Apcomplex[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    for (int row = 1; row < rows.length; row++) {
      if (rows[row].length != width) {
        throw new InvalidInputException(
            "ragged rows: row "
                + (row + 1)
                + " has "
                + rows[row].length
                + " entries, but row 1 has "
                + width);
      }
    }
    return Matrix.of(rows.length, width, (row, column) -> toValue(rows[row][column]));
  }

  /**
   * {@return the number in radix 10, correct to the given significant digits of its modulus}
   *
   * @param value without symbols
   * @param digits at least 1
   * @throws InvalidInputException if the value has a symbol or divides by zero
   */
  public static Apcomplex toApcomplex(Value value, int digits) {
    return convert(new Rounding(), value, digits);
  }

  /**
   * {@return the rows of a matrix, each entry as by {@link #toApcomplex(Value, int)}}
   *
   * @param matrix without symbols
   * @param digits at least 1
   * @throws InvalidInputException if an entry has a symbol or divides by zero
   */
  public static Apcomplex[][] toApcomplex(Matrix matrix, int digits) {
    Rounding rounding = new Rounding();
    Apcomplex[][] rows = new Apcomplex[matrix.rows()][matrix.columns()];
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        rows[row][column] = convert(rounding, matrix.get(row, column), digits);
      }
    }
    return rows;
  }

  private static Apcomplex convert(Rounding rounding, Value value, int digits) {
    BigDecimal[] parts = rounding.decimals(value, digits);
    return ApfloatBridge.inMemory(
        () ->
            new Apcomplex(
                new Apfloat(parts[0].toString(), digits, 10),
                new Apfloat(parts[1].toString(), digits, 10)));
  }

  private static Value part(Apfloat number) {
    if (number instanceof Aprational fraction) {
      return Value.of(fraction.numerator().toBigInteger(), fraction.denominator().toBigInteger());
    } else if (number.signum() == 0) {
      return Value.ZERO;
    } else if (number.radix() == 10) {
      return Value.of(new BigDecimal(number.toString()));
    }
    long shift = number.size() - number.scale();
    BigInteger digits = ApfloatMath.scale(number, shift).truncate().toBigInteger();
    BigInteger power = BigInteger.valueOf(number.radix()).pow(Math.toIntExact(Math.abs(shift)));
    return shift > 0 ? Value.of(digits, power) : Value.of(digits.multiply(power), BigInteger.ONE);
  }
}
