package org.blockform.formats.internal.write;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.blockform.BlockForm;
import org.blockform.Finest;
import org.blockform.Form;

/** The words that the picture and the LaTeX document share. Plain ASCII. */
final class Captions {
  private static final int LISTED = 12;

  private Captions() {}

  static String title(BlockForm form) {
    return switch (form.form()) {
      case TRIANGULAR -> "Block triangular form";
      case UNITARY -> "Block diagonal form by a unitary matrix";
      case INVERTIBLE -> "Block diagonal form by an invertible matrix";
    };
  }

  /** As in "5 blocks of sizes 1, 1, 2, 2, 3"; many are counted by size. */
  static String structure(BlockForm form) {
    List<Integer> sizes = form.sizes();
    if (sizes.size() == 1) {
      String job = form.form() == Form.TRIANGULAR ? "triangularization" : "diagonalization";
      boolean known = form.finest() != Finest.UNKNOWN;
      return "One block of size " + sizes.get(0) + (known ? ": no simultaneous block " + job : "");
    }
    List<String> parts = new ArrayList<>();
    if (sizes.size() <= LISTED) {
      sizes.forEach(size -> parts.add(size.toString()));
    } else {
      Map<Integer, Integer> counts = new TreeMap<>();
      sizes.forEach(size -> counts.merge(size, 1, Integer::sum));
      counts.forEach(
          (size, count) -> parts.add(size + (count > 1 ? " (" + count + " times)" : "")));
    }
    int shown = sizes.size() <= LISTED ? parts.size() : Math.min(parts.size(), LISTED / 2);
    long classes = form.classes().stream().distinct().count();
    return sizes.size()
        + " blocks of sizes "
        + String.join(", ", parts.subList(0, shown))
        + (shown < parts.size() ? ", ..." : "")
        + ", in "
        + classes
        + (classes == 1 ? " class" : " classes");
  }

  /** Rounds to so many significant digits, without trailing zeros. */
  static BigDecimal rounded(double number, int digits) {
    return new BigDecimal(number).round(new MathContext(digits)).stripTrailingZeros();
  }
}
