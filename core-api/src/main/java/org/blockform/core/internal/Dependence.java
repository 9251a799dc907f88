package org.blockform.core.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Value;
import org.blockform.core.internal.Polynomial.Atom;
import org.blockform.core.internal.Polynomial.Monomial;

/** Tells whether the monomials of {@link Terms} are linearly independent functions. */
public final class Dependence {
  /** The test by values takes the square of this many evaluations. */
  private static final int MAX_TESTED = 100;

  private static final int SPARE_POINTS = 8;

  /** Far above the rounding of values that are right to the last bit. */
  private static final double MIN_DISTANCE = 1e-10;

  private Dependence() {}

  /** Whether a monomial is a product of powers of symbols. */
  public static boolean isLaurent(Value monomial) {
    return monomial.evaluate(new Expander()).terms().keySet().stream()
        .allMatch(term -> term.exponent().terms().isEmpty() && hasOnlySymbols(term));
  }

  /** True only with evidence; false if they are dependent, or may be. */
  public static boolean areIndependent(List<Value> monomials) {
    return monomials.stream().allMatch(each -> isExponential(each.evaluate(new Expander())))
        || (monomials.size() <= MAX_TESTED && haveIndependentValues(monomials));
  }

  /** Complex values for symbols, near the unit circle, where powers are well conditioned. */
  public static Map<Value, Value> randomPoint(Iterable<String> symbols, Random random) {
    Map<Value, Value> point = new HashMap<>();
    for (String name : symbols) {
      double radius = 0.6 + random.nextDouble();
      double angle = 2 * Math.PI * random.nextDouble();
      Value real = thousandths(radius * Math.cos(angle));
      point.put(
          Value.symbol(name), real.plus(thousandths(radius * Math.sin(angle)).times(Value.I)));
    }
    return point;
  }

  /** The prime keeps it off the poles that a person would write. */
  private static Value thousandths(double x) {
    return Value.of(BigInteger.valueOf(2 * Math.round(x * 1009) + 1), BigInteger.valueOf(2018));
  }

  /** Exponentials of distinct polynomials are independent over the polynomials. */
  private static boolean isExponential(Polynomial polynomial) {
    return polynomial.terms().keySet().stream()
        .allMatch(
            term ->
                hasOnlySymbols(term)
                    && term.exponent().terms().keySet().stream()
                        .allMatch(
                            inner -> inner.exponent().terms().isEmpty() && hasOnlySymbols(inner)));
  }

  private static boolean hasOnlySymbols(Monomial term) {
    return term.powers().keySet().stream().allMatch(a -> a.isSymbol() || a.equals(Atom.UNIT));
  }

  /** Gram–Schmidt on the values at random points. A complex vector v is the pair v, iv. */
  private static boolean haveIndependentValues(List<Value> monomials) {
    SortedSet<String> symbols = new TreeSet<>();
    monomials.forEach(monomial -> symbols.addAll(monomial.symbols()));
    int points = monomials.size() + SPARE_POINTS;
    double[][] vectors = new double[2 * monomials.size()][2 * points];
    Random random = new Random(0);
    for (int p = 0; p < points; p++) {
      Map<Value, Value> point = randomPoint(symbols, random);
      for (int m = 0; m < monomials.size(); m++) {
        Value value;
        try {
          value = monomials.get(m).substitute(point);
        } catch (InvalidInputException pole) {
          return false;
        }
        vectors[2 * m][2 * p] = value.real();
        vectors[2 * m][2 * p + 1] = value.imaginary();
        vectors[2 * m + 1][2 * p] = -value.imaginary();
        vectors[2 * m + 1][2 * p + 1] = value.real();
      }
    }
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      normalize(vector);
      for (int pass = 0; pass < 2; pass++) {
        for (double[] earlier : basis) {
          double overlap = dot(earlier, vector);
          Arrays.setAll(vector, k -> vector[k] - overlap * earlier[k]);
        }
      }
      if (!(normalize(vector) > MIN_DISTANCE)) {
        return false;
      }
      basis.add(vector);
    }
    return true;
  }

  /** Returns the norm that it had. */
  private static double normalize(double[] vector) {
    double norm = Math.sqrt(dot(vector, vector));
    Arrays.setAll(vector, k -> vector[k] / norm);
    return norm;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
