package org.blockform.tck.internal.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;

/** Every operation that reads a matrix, for rules that are about none of them in particular. */
final class Operations {
  private Operations() {}

  /** The operations on two square matrices of one size, by name. */
  static Map<String, Runnable> on(FieldMatrix a, FieldMatrix b) {
    Map<String, Runnable> all = new LinkedHashMap<>();
    all.put("A + B", () -> a.plus(b));
    all.put("A − B", () -> a.minus(b));
    all.put("A·B", () -> a.times(b));
    all.put("scaledBy", () -> a.scaledBy(b.trace()).scaledBy(2));
    all.put("2·A", () -> a.scaledBy(2));
    all.put("combine", () -> a.arithmetic().combine(List.of(a, b), new double[] {1, 2}));
    all.put("Aᵀ", a::transpose);
    all.put("beside", () -> a.beside(List.of(b)));
    all.put("above", () -> a.above(List.of(b)));
    all.put("span", () -> a.span(1e-8));
    all.put("kernel", () -> a.kernel(1e-8));
    all.put("solve", () -> a.solve(b));
    all.put(
        "primaryParts",
        () ->
            a.primaryParts(Reach.OWN_FIELD, new Resolution(1e-10, 1e6)).forEach(Operations::read));
    if (a.arithmetic().field().conjugation().isPresent()) {
      all.put("A*", a::adjoint);
      all.put("A*·B", () -> a.adjointTimes(b));
    }
    a.arithmetic()
        .numerics()
        .ifPresent(
            numerics -> {
              all.put("orthonormalize", () -> numerics.orthonormalize(a));
              all.put("singularValues", () -> numerics.singularValues(a));
              all.put("polarFactor", () -> numerics.polarFactor(a));
              all.put("hermitianEigensystem", () -> numerics.hermitianEigensystem(a).vectors());
            });
    return all;
  }

  private static void read(PrimaryPart part) {
    part.space();
    part.vector();
    part.transposedVector();
  }
}
