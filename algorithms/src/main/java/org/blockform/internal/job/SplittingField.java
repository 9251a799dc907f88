package org.blockform.internal.job;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.blockform.Form;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.FiniteField;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.search.Problem;

/** Over GF(q), a block whose commutant is GF(qᵉ) modulo its radical splits in e over that field. */
final class SplittingField {
  private SplittingField() {}

  /** Names the least field over which no block splits further, unless that is the present one. */
  static List<String> notes(Verified form, Problem problem, MatrixSet input) {
    if (input.modulus().isEmpty()) {
      return List.of();
    }
    Set<Integer> sizes = new TreeSet<>();
    BigInteger common = BigInteger.ONE;
    for (List<Integer> members : form.frame().classes()) {
      BigInteger degree = BigInteger.valueOf(degree(form, members.get(0), problem));
      if (degree.compareTo(BigInteger.ONE) > 0) {
        sizes.add(form.frame().blocks().get(members.get(0)).size());
        common = common.divide(common.gcd(degree)).multiply(degree);
      }
    }
    FiniteField field = FiniteField.of(input.modulus().getAsLong());
    BigInteger exponent = common.multiply(BigInteger.valueOf(field.degree()));
    double order = Math.pow((double) field.prime(), exponent.doubleValue());
    String name =
        order <= FiniteField.MAX_POWER
            ? "GF(%1$d); use --modulus %1$d.".formatted(Math.round(order))
            : "GF(%d^%d), which is too large to compute in.".formatted(field.prime(), exponent);
    return sizes.isEmpty()
        ? List.of()
        : List.of(
            sizes.stream()
                    .map(String::valueOf)
                    .collect(
                        Collectors.joining(
                            " or ", "A block of size ", " splits over a larger field."))
                + " The least that splits them all is "
                + name);
  }

  /** 0 where it is not known. The commutant of an irreducible block has no radical. */
  private static int degree(Verified form, int block, Problem problem) {
    Certificate certificate = form.frame().blocks().get(block).certificate();
    if (form.frame().blocks().get(block).size() == 1) {
      return 1;
    } else if (!certificate.isProof() || (certificate.degree() > 0 && certificate.settlesType())) {
      return certificate.degree();
    } else if (form.frame().form() != Form.TRIANGULAR) {
      return 0;
    }
    Action action = form.action(block);
    return problem.splitter().maps(action, action).size();
  }
}
