package org.blockform.exact.internal.field;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.blockform.exact.internal.rational.RegularSystem;
import org.blockform.exact.internal.rational.Surd;

/** Adjoins roots of polynomials to number fields. */
public final class Extensions {
  private Extensions() {}

  /** All roots of a monic irreducible polynomial, each in the least field above its own. */
  public static List<Algebraic> roots(NumberMatrix irreducible) {
    NumberField field = irreducible.field();
    if (Columns.degree(irreducible) != 2) {
      return Columns.degree(irreducible) == 1
          ? List.of(irreducible.get(0, 0).negate())
          : conjugateRoots(irreducible);
    }
    Algebraic sum = irreducible.get(1, 0).negate();
    Algebraic mean = sum.scaledBy(Polynomial.ONE.over(Polynomial.of(2)));
    Algebraic square = mean.times(mean).minus(irreducible.get(0, 0));
    Algebraic root;
    if (square.isRational()) {
      Algebraic radical = sqrt(field.fields(), square.coordinates());
      NumberField common = field.join(radical.field());
      root = mean.over(common).plus(radical.over(common));
    } else {
      root = conjugateRoots(irreducible).get(0);
    }
    return List.of(sum.over(root.field()).minus(root), root);
  }

  /** The principal root of a constant. Each quadratic field gets one generator: √d, or E(3). */
  public static Algebraic sqrt(Fields fields, Polynomial constant) {
    Surd surd = Surd.rootOf(constant);
    BigInteger radicand = surd.radicand();
    if (radicand.equals(BigInteger.ONE)) {
      return fields.rational(surd.coefficient());
    } else if (radicand.equals(BigInteger.valueOf(-3))) {
      return new Algebraic(
          RootsOfUnity.field(fields, 3), Polynomial.of(1, 2).times(surd.coefficient()));
    }
    Modulus modulus = fields.modulus(Polynomial.of(0, 0, 1).minus(Polynomial.constant(radicand)));
    return new NumberField(modulus, radicand.signum() > 0 ? 1 : 0)
        .generator()
        .scaledBy(surd.coefficient());
  }

  /** The roots of an irreducible polynomial of degree 2 or more, all with the same coordinates. */
  static List<Algebraic> conjugateRoots(NumberMatrix irreducible) {
    NumberField base = irreducible.field();
    Fields fields = base.fields();
    int steps = Columns.degree(irreducible);
    int degree = steps * base.degree();
    fields.admit(degree);
    if (base.degree() == 1) {
      Modulus modulus = fields.modulus(Columns.toRational(irreducible));
      return IntStream.range(0, degree)
          .mapToObj(k -> new NumberField(modulus, k).generator())
          .toList();
    }
    Norm norm = Norm.of(irreducible);
    Modulus modulus = fields.modulus(norm.polynomial());
    NumberMatrix one = Columns.one(base, steps);
    RationalMatrix powers =
        Krylov.sequence(norm.multiplication(), one, degree).stacked(base.degree());
    RationalMatrix alpha = one.scaledBy(base.generator().toMatrix()).stacked(base.degree());
    Polynomial generator = RegularSystem.solve(powers, alpha).transpose().row(0);
    List<Algebraic> roots = new ArrayList<>();
    for (int index = 0; index < degree; index++) {
      Algebraic image = new Algebraic(new NumberField(modulus, index), generator);
      if (base.modulus().roots().indexOf(image::evaluate) == base.index()) {
        Algebraic root =
            new Algebraic(image.field(), Polynomial.X.minus(generator.times(norm.shift())));
        fields.include(base, image);
        fields.setOrigin(image.field(), new Fields.Origin(irreducible, root, norm.shift()));
        roots.add(root);
      }
    }
    return roots;
  }
}
