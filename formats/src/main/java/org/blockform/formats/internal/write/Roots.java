package org.blockform.formats.internal.write;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.blockform.core.Root;

/** Names and spells algebraic roots. */
final class Roots {
  private Roots() {}

  /** The names are r1, r2, … in the order of appearance. */
  static String name(Root root, Map<Root, String> named) {
    return name(root, named, List.of());
  }

  /** The first of r1, r2, … that is neither another root nor a parameter. */
  static String name(Root root, Map<Root, String> named, List<String> parameters) {
    int number = named.size() + 1;
    while (!named.containsKey(root)
        && (parameters.contains("r" + number) || named.containsValue("r" + number))) {
      number++;
    }
    named.putIfAbsent(root, "r" + number);
    return Objects.requireNonNull(named.get(root));
  }

  static String polynomial(Root root) {
    StringBuilder text = new StringBuilder();
    for (int degree = root.polynomial().size() - 1; degree >= 0; degree--) {
      BigInteger coefficient = root.polynomial().get(degree);
      if (coefficient.signum() == 0) {
        continue;
      }
      text.append(coefficient.signum() < 0 ? "-" : text.isEmpty() ? "" : "+");
      if (degree == 0 || !coefficient.abs().equals(BigInteger.ONE)) {
        text.append(coefficient.abs()).append(degree > 0 ? "*" : "");
      }
      text.append(degree > 1 ? "x^" + degree : degree == 1 ? "x" : "");
    }
    return text.toString();
  }

  static String near(Root root) {
    int sign = root.imaginary().signum();
    String imaginary = sign == 0 ? "" : (sign > 0 ? "+" : "") + root.imaginary() + "*i";
    return (root.real() + imaginary).replace('E', 'e');
  }
}
