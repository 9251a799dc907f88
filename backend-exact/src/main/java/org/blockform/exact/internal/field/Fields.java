package org.blockform.exact.internal.field;

import com.google.common.base.Verify;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.blockform.exact.internal.numeric.Ball;
import org.blockform.exact.internal.rational.Polynomial;
import org.blockform.exact.internal.rational.RationalMatrix;
import org.blockform.spi.FieldTooLargeException;

/**
 * The number fields of one arithmetic, and what is known about them. Fields lie inside the complex
 * numbers, so there is only one way to include one in another, and all that is learnt stays true.
 */
public final class Fields {
  /** The largest degree of any number field. */
  public static final int MAX_DEGREE = 128;

  final Memo<List<Object>, List<Ball>> powers = new Memo<>();
  final Memo<NumberField, Boolean> conjugations = new Memo<>();
  final Memo<NumberField, Optional<Radicals>> radicals = new Memo<>();
  final Memo<NumberField, Optional<Periods>> periods = new Memo<>();
  final Memo<Modulus, Optional<Algebraic>> cyclotomicRoots = new Memo<>();
  final Memo<Modulus, Optional<Polynomial>> centralConjugations = new Memo<>();

  private final int maxDegree;
  private final NumberField rationals;
  private final Map<Polynomial, Modulus> moduli = new ConcurrentHashMap<>();
  private final Map<NumberField, List<Subfield>> subfields = new ConcurrentHashMap<>();
  private final Map<NumberField, Origin> origins = new ConcurrentHashMap<>();
  private final Memo<List<NumberField>, NumberField> joins = new Memo<>();
  private final Map<List<NumberField>, Polynomial> images = new ConcurrentHashMap<>();

  /** A field, and its generator in the coordinates of a larger one. */
  private record Subfield(NumberField field, Polynomial generator) {}

  /**
   * How a field arose: its generator is root + shift·α, with α the generator of a smaller field.
   *
   * @param polynomial the minimal polynomial of the root, held over the smaller field
   */
  record Origin(NumberMatrix polynomial, Algebraic root, int shift) {}

  public Fields(int maxDegree) {
    this.maxDegree = maxDegree;
    rationals = new NumberField(new Modulus(this, Polynomial.X), 0);
  }

  /** The refusal; {@code what} is a sentence up to the number. */
  public static FieldTooLargeException tooLarge(String what, long amount, int limit) {
    return new FieldTooLargeException(
        what
            + " "
            + amount
            + ", past the limit of "
            + limit
            + "; try --over rational, or a floating backend such as --backend double");
  }

  public NumberField rationals() {
    return rationals;
  }

  public Algebraic rational(Polynomial constant) {
    return new Algebraic(rationals, constant);
  }

  boolean admits(long degree) {
    return degree <= maxDegree;
  }

  /** Refuses a field of this degree if it is too large. */
  public void admit(long degree) {
    if (!admits(degree)) {
      throw tooLarge("an exact answer needs a number field of degree", degree, maxDegree);
    }
  }

  /** For a monic irreducible polynomial of degree 2 or more. */
  Modulus modulus(Polynomial minimal) {
    admit(minimal.degree());
    return moduli.computeIfAbsent(minimal, polynomial -> new Modulus(this, polynomial));
  }

  boolean isMinimalPolynomial(Polynomial monic) {
    return moduli.containsKey(monic);
  }

  NumberField join(NumberField first, NumberField second) {
    return joins.get(List.of(first, second), () -> Compositum.of(first, second));
  }

  /** Takes note that the generator of a field is this element of another. */
  void include(NumberField small, Algebraic generator) {
    if (small.degree() > 1 && !small.equals(generator.field())) {
      if (images.putIfAbsent(List.of(small, generator.field()), generator.coordinates()) == null) {
        subfields
            .computeIfAbsent(generator.field(), field -> new CopyOnWriteArrayList<>())
            .add(new Subfield(small, generator.coordinates()));
      }
    }
  }

  void setOrigin(NumberField field, Origin origin) {
    origins.putIfAbsent(field, origin);
  }

  Origin origin(NumberField field) {
    Origin known = origins.get(field);
    return known != null
        ? known
        : new Origin(Columns.of(rationals, field.modulus().polynomial()), field.generator(), 0);
  }

  /** The known subfields, each with the next field on a way up to the given one. */
  Map<NumberField, NumberField> knownSubfields(NumberField large) {
    Map<NumberField, NumberField> above = new LinkedHashMap<>(Map.of(large, large));
    Deque<NumberField> open = new ArrayDeque<>(List.of(large));
    while (!open.isEmpty()) {
      NumberField field = open.remove();
      for (Subfield subfield : subfields.getOrDefault(field, List.of())) {
        if (above.putIfAbsent(subfield.field, field) == null) {
          open.add(subfield.field);
        }
      }
    }
    return above;
  }

  public boolean isKnownSubfield(NumberField small, NumberField large) {
    return small.degree() == 1 || knownSubfields(large).containsKey(small);
  }

  /** The basis of a subfield in the coordinates of a field, as rows. */
  RationalMatrix inclusion(NumberField small, NumberField large) {
    Polynomial generator = images.get(List.of(small, large));
    if (generator == null) {
      if (!isKnownSubfield(small, large)) {
        Verify.verify(join(large, small).equals(large), "a field is no subfield");
      }
      NumberField next = Objects.requireNonNull(knownSubfields(large).get(small));
      Polynomial step = Objects.requireNonNull(images.get(List.of(small, next)));
      generator = new Algebraic(next, step).over(large).coordinates();
      include(small, new Algebraic(large, generator));
    }
    return large.modulus().substitution(generator, small.degree());
  }
}
