package org.blockform.tck.internal.planting;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.blockform.Form;
import org.blockform.core.Value;
import org.blockform.tck.internal.Subject;
import org.blockform.tck.internal.Trial;
import org.blockform.tck.internal.oracle.Grid;
import org.blockform.tck.internal.oracle.Numbers;
import org.blockform.tck.internal.oracle.Scalar;
import org.blockform.tck.internal.oracle.Spaces;

/**
 * Blocks whose entries lie in different fields, and which have halves in common over the larger.
 * For a quadratic number u and a rational 2×2 matrix U with that eigenvalue, the rational block A⊗I
 * + B⊗U is equivalent to X ⊕ X′, where X = A + uB and X′ is its Galois conjugate.
 */
public final class Mixture {
  /** What stands in the place of each rational block. */
  public enum Spelling {
    /** That block. */
    JOINED,
    /** X ⊕ X′, which is equivalent to it. */
    HALVES,
    /** X ⊕ X, which is not. */
    ONE_HALF_TWICE
  }

  private record Quadratic(Value number, Division field) {}

  private record Pair(Pencils joined, Block half, Block conjugate) {}

  private final Trial trial;
  private final Form form;
  private final Simples simples;
  private final Value unit;
  private final Value parameter;
  private final List<Pair> pairs = new ArrayList<>();
  private final List<Block> loose = new ArrayList<>();

  /** For a backend that offers the complex numbers. It may mix i with a sample entry. */
  public Mixture(Trial trial, Form form) {
    this.trial = trial;
    this.form = form;
    this.simples = new Simples(trial, Value.ONE, 2);
    List<Quadratic> known = quadratics(trial.subject(), form);
    Quadratic first = trial.oneOf(known);
    int room = trial.subject().maxDimension();
    boolean twoFields = !first.number().equals(Value.I) && room >= 6 && trial.oneIn(3);
    this.parameter = first.number();
    this.unit = twoFields ? Value.I : parameter;
    if (twoFields) {
      addPair(known.get(0), 3);
    }
    addPair(first, twoFields ? room - 3 : room);
  }

  public Planted plant(Spelling spelling) {
    List<Block> blocks = new ArrayList<>(loose);
    List<Pencils> summands = new ArrayList<>(loose.stream().map(Block::matrices).toList());
    for (Pair pair : pairs) {
      Block second = spelling == Spelling.ONE_HALF_TWICE ? pair.half() : pair.conjugate();
      blocks.addAll(List.of(pair.half(), second));
      summands.add(
          spelling == Spelling.JOINED
              ? pair.joined()
              : pair.half().matrices().plus(second.matrices()));
    }
    Pencils sum = trial.shuffled(summands).stream().reduce(Pencils::plus).orElseThrow();
    return new Planted(trial, form, unit, blocks, simples.all(), sum, 1);
  }

  /** i first, then the sample entries that are eigenvalues of one of the suite's matrices U. */
  private static List<Quadratic> quadratics(Subject subject, Form form) {
    List<Quadratic> found = new ArrayList<>();
    for (Value number : subject.units()) {
      Scalar shift = number.evaluate(subject.numbers()).negate();
      Division.proper(subject).stream()
          .filter(field -> field.degree() == 2 && (form != Form.UNITARY || field.hasAdjoints()))
          .filter(field -> Spaces.inverse(field.basis().get(1).shifted(shift)).isEmpty())
          .forEach(field -> found.add(new Quadratic(number, field)));
    }
    return found;
  }

  /** One rational block, and up to two of its halves beside it. */
  private void addPair(Quadratic quadratic, int room) {
    int size = trial.between(1, Math.min(3, room / 3));
    Random random = trial.random();
    Pair pair = Simples.firstOf(() -> draw(quadratic, size, random));
    pairs.add(pair);
    for (int more = Math.min(trial.oneOf(List.of(1, 1, 2, 0)), room / size - 2); more > 0; more--) {
      loose.add(trial.oneIn(2) ? pair.conjugate() : pair.half());
    }
  }

  private Optional<Pair> draw(Quadratic quadratic, int size, Random random) {
    Numbers numbers = trial.subject().numbers();
    Division trivial = Division.trivial(numbers);
    List<Grid> basis = quadratic.field().basis();
    Grid root = basis.get(1);
    List<Grid> joined = new ArrayList<>();
    List<Grid> half = new ArrayList<>();
    List<Grid> conjugate = new ArrayList<>();
    for (int k = 0; k < 2; k++) {
      Grid a = simples.part(0, size, size, trivial, random);
      Grid b = simples.part(0, size, size, trivial, random);
      joined.add(a.kronecker(basis.get(0)).plus(b.kronecker(root)));
      joined.add(Grid.zero(numbers, 2 * size, 2 * size));
      half.addAll(pencil(a, b, quadratic));
      // The conjugate of u is tr U − u.
      conjugate.addAll(pencil(a.plus(b.times(root.trace())), b.times(numbers.of(-1)), quadratic));
    }
    return simples
        .admit(new Pencils(half, parameter), trivial)
        .flatMap(
            x ->
                simples
                    .admit(new Pencils(conjugate, parameter), trivial)
                    .map(other -> new Pair(new Pencils(joined, parameter), x, other)));
  }

  /** The two parts of A + uB. They hold Gaussian integers, so i needs no parameter. */
  private static List<Grid> pencil(Grid a, Grid b, Quadratic quadratic) {
    return quadratic.number().equals(Value.I)
        ? List.of(a.plus(b.times(a.numbers().imaginaryUnit())), b.minus(b))
        : List.of(a, b);
  }
}
