package org.blockform.floating.internal.kernel;

import java.util.Arrays;
import java.util.List;
import org.blockform.core.internal.Interrupts;
import org.blockform.core.internal.Parallel;
import org.blockform.floating.internal.dense.Column;
import org.blockform.floating.internal.dense.Dense;

/**
 * H₁·H₂⋯·Z for many columns. It works on M = Z*, where M·H* = M − τ̄·(M·v)·v* needs no inner
 * products of long columns, which the JIT compiler would not vectorise.
 */
final class ReflectorProduct {
  /** So many columns of Z go to one thread. */
  private static final int STRIP = 512;

  /** So many reflectors share a pass over M, and so many columns of M stay in the cache. */
  private static final int GROUP = 32;

  private ReflectorProduct() {}

  /** The reflectors ascend in their first coordinate; Z is real. */
  static Dense times(List<Reflector> reflectors, Dense z) {
    if (reflectors.isEmpty()) {
      return z;
    }
    Dense[] strips = new Dense[(z.columns + STRIP - 1) / STRIP];
    Parallel.run(
        strips.length,
        (double) z.re.length * reflectors.size(),
        s -> {
          int left = z.columns * s / strips.length;
          int width = z.columns * (s + 1) / strips.length - left;
          Column[] m =
              Column.split(z.columns(left, width).transpose(), reflectors.get(0).v().isReal());
          for (int end = reflectors.size(); end > 0; end -= GROUP) {
            Interrupts.check();
            apply(reflectors.subList(Math.max(0, end - GROUP), end), m);
          }
          strips[s] = Column.join(m, width).adjoint();
        });
    return Dense.beside(Arrays.asList(strips));
  }

  /**
   * The last reflector acts first. M becomes M − Σ xₖ·vₖ*, with xₖ = τ̄ₖ·(M − Σ xⱼ·vⱼ*)·vₖ, j > k.
   */
  private static void apply(List<Reflector> group, Column[] m) {
    int count = group.size();
    int first = group.get(0).first();
    int height = m[0].length();
    Column[] x = new Column[count];
    Arrays.setAll(x, k -> new Column(height, m[0].isReal()));
    for (int from = first; from < m.length; from += GROUP) {
      for (int k = 0; k < count; k++) {
        x[k].addCombination(m, group.get(k).v(), from, Math.min(m.length, from + GROUP), 0, height);
      }
    }
    Column factors = new Column(count, m[0].isReal());
    for (int k = count - 1; k >= 0; k--) {
      for (int j = k + 1; j < count; j++) {
        factors.set(j, group.get(j).v().dot(group.get(k).v(), first, m.length).negate());
      }
      x[k].addCombination(x, factors, k + 1, count, 0, height);
      x[k].scale(group.get(k).tau().conjugate(), 0, height);
    }
    for (int column = first; column < m.length; column++) {
      for (int k = 0; k < count; k++) {
        factors.set(k, group.get(k).v().get(column).conjugate().negate());
      }
      m[column].addCombination(x, factors, 0, count, 0, height);
    }
  }
}
