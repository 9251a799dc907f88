package org.blockform.internal.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.NonZeros;
import org.blockform.core.Value;
import org.blockform.core.internal.Fraction;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.GramSchmidt;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Rounding;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;

/**
 * Chooses among exact summands. Where there are maps between them, they are not unique: one with
 * the basis B may become B − Y for any map Y into the others. That can widen their angles, and
 * shorten their entries.
 */
final class SummandBases {
  /** Up to this condition, short entries are worth more than better angles. */
  private static final double ACCEPTABLE_CONDITION = 3e3;

  /** A summand whose projector has no greater norm is left as it is. */
  private static final double ACCEPTABLE_PROJECTOR = 30;

  private static final int SWEEPS = 12;
  private static final long MAX_ENTRIES = 20_000_000;

  /** Damps the least squares, and bounds what one step can gain. */
  private static final double DAMPING = 1e-10;

  /** The rounded weights leave about this much more than the best ones. */
  private static final double SLACK = 0.2;

  private static final int MANY = 4;

  /** Entries with more bits would overflow in a user's floating products. */
  private static final int MAX_EXPONENT = 256;

  private final List<Summand> classes;
  private final Splitter splitter;
  private final Arithmetic floating;
  private final Numerics numerics;
  private final Rounding rounding;
  private final List<Block> blocks = new ArrayList<>();
  private final Map<List<Integer>, List<Rounding.Scaled>> maps = new HashMap<>();

  private record Block(int label, Rounding.Scaled basis) {}

  /** The map into one block, followed by that block's basis. */
  private record Term(Rounding.Scaled basis, Rounding.Scaled map) {}

  private SummandBases(List<Summand> classes, Splitter splitter, Arithmetic floating) {
    this.classes = classes;
    this.splitter = splitter;
    this.floating = floating;
    numerics = floating.numerics().orElseThrow();
    rounding = new Rounding(floating);
    for (int c = 0; c < classes.size(); c++) {
      for (FieldMatrix copy : classes.get(c).copies()) {
        blocks.add(new Block(c, rounding.scaled(copy)));
      }
    }
  }

  /** Shortens many copies, whose entries grow as one is split off after another. */
  static Summand shortened(Summand summand, Form form) {
    if (summand.certificate().isLeftToFloating()) {
      return summand;
    }
    List<FieldMatrix> copies = reduced(summand, form);
    return summand.withCopies(
        form == Form.INVERTIBLE && summand.action().arithmetic().embedding().isPresent()
            ? copies.stream().map(SummandBases::withinRange).toList()
            : copies);
  }

  /**
   * Least squares in floating point finds the Y that leaves the least, and its weights are rounded
   * to a few bits; so the result is exact, and nearly as well conditioned as it can be.
   */
  static List<Summand> turnedApart(
      List<Summand> classes, Splitter splitter, Arithmetic floating, Progress progress) {
    SummandBases turned = new SummandBases(classes, splitter, floating);
    List<Summand> best = classes;
    double least = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep <= SWEEPS; sweep++) {
      progress.report("turning the blocks apart", sweep, SWEEPS);
      FieldMatrix basis =
          Matrices.beside(
              turned.blocks.stream()
                  .map(block -> Spans.of(block.basis.rounded()).basis())
                  .toList());
      double condition = Math.min(Matrices.condition(basis), 1 / turned.numerics.epsilon());
      boolean gained = condition < least / 2 || condition * DAMPING > 1;
      if (condition <= least) {
        best = turned.summands();
        least = condition;
      }
      if (condition <= ACCEPTABLE_CONDITION || !gained || sweep == SWEEPS || !turned.sweep(basis)) {
        break;
      }
    }
    return best;
  }

  /** Tells whether a block has changed. */
  private boolean sweep(FieldMatrix orthonormalBlocks) {
    int[] sizes = blocks.stream().mapToInt(block -> block.basis.rounded().columns()).toArray();
    FieldMatrix inverse = damped(orthonormalBlocks, floating.identity(orthonormalBlocks.rows()));
    double[][] projectors = numerics.blockNorms(inverse, sizes, new int[] {inverse.columns()});
    boolean changed = false;
    for (int j = 0; j < blocks.size(); j++) {
      Interrupts.check();
      changed |= projectors[j][0] > ACCEPTABLE_PROJECTOR && turn(j);
    }
    return changed;
  }

  private boolean turn(int j) {
    Block block = blocks.get(j);
    FieldMatrix basis = block.basis.rounded();
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < blocks.size(); k++) {
      Block other = blocks.get(k);
      (k == j ? List.<Rounding.Scaled>of() : maps(block.label, other.label))
          .forEach(map -> terms.add(new Term(other.basis, map)));
    }
    if (terms.isEmpty() || (long) terms.size() * basis.rows() * basis.columns() > MAX_ENTRIES) {
      return false;
    }
    // Lengths are measured where the block's own columns are orthonormal.
    FieldMatrix own = Spans.of(basis).basis();
    FieldMatrix change = damped(basis, own);
    List<FieldMatrix> images =
        terms.stream()
            .map(term -> term.basis.rounded().times(term.map.rounded().times(change)))
            .toList();
    double[] norms = images.stream().mapToDouble(numerics::norm).toArray();
    FieldMatrix directions =
        Matrices.vecs(
            IntStream.range(0, norms.length)
                .mapToObj(t -> images.get(t).scaledBy(1 / norms[t]))
                .toList());
    FieldMatrix target = Matrices.vec(basis.times(change));
    FieldMatrix solution = damped(directions, target);
    double rest = numerics.norm(target.minus(directions.times(solution)));
    if (rest > (1 - SLACK) * numerics.norm(target)) {
      return false;
    }
    double step = SLACK * Math.max(rest, DAMPING) / Math.sqrt(norms.length);
    double[] weights = solution.toMatrix().realParts();
    FieldMatrix exact = block.basis.exact();
    for (int t = 0; t < weights.length; t++) {
      int grid = Math.getExponent(2 * step / norms[t]);
      BigInteger digits =
          BigDecimal.valueOf(Math.rint(Math.scalb(weights[t] / norms[t], -grid))).toBigInteger();
      Term term = terms.get(t);
      int power = grid + block.basis.exponent() - term.basis.exponent() - term.map.exponent();
      if (digits.signum() != 0) {
        Value weight =
            Value.of(
                digits.shiftLeft(Math.max(0, power)),
                BigInteger.ONE.shiftLeft(Math.max(0, -power)));
        exact =
            exact.minus(
                term.basis
                    .exact()
                    .times(term.map.exact().scaledBy(Matrices.scalar(exact.arithmetic(), weight))));
      }
    }
    blocks.set(j, new Block(block.label, rounding.scaled(Spans.primitive(exact))));
    return true;
  }

  private List<Rounding.Scaled> maps(int from, int to) {
    return maps.computeIfAbsent(
        List.of(from, to),
        key -> {
          Action source = classes.get(from).action();
          Action target = classes.get(to).action();
          if (from == to && classes.get(from).copies().size() == 1) {
            return List.of();
          }
          return Matrices.reducedSpan(splitter.maps(source, target)).orElse(List.of()).stream()
              .map(rounding::scaled)
              .toList();
        });
  }

  /** The least squares solution, with a small penalty on its norm. */
  private FieldMatrix damped(FieldMatrix matrix, FieldMatrix right) {
    FieldMatrix stacked =
        matrix.above(List.of(floating.identity(matrix.columns()).scaledBy(DAMPING)));
    FieldMatrix q = numerics.orthonormalize(stacked);
    return q.adjointTimes(stacked)
        .solve(Matrices.rows(q, 0, matrix.rows()).adjointTimes(right))
        .orElseGet(() -> floating.zero(matrix.columns(), right.columns()));
  }

  private List<Summand> summands() {
    return IntStream.range(0, classes.size())
        .mapToObj(
            c ->
                classes
                    .get(c)
                    .withCopies(
                        blocks.stream()
                            .filter(block -> block.label == c)
                            .map(block -> block.basis.exact())
                            .toList()))
        .toList();
  }

  /** Any multiple of a copy is a copy; a huge one is divided by a power of two. */
  private static FieldMatrix withinRange(FieldMatrix copy) {
    NonZeros entries = copy.toMatrix().nonZeros();
    int exponent =
        IntStream.range(0, entries.count())
            .map(e -> Fraction.of(entries.value(e)).map(Fraction::exponent).orElse(0))
            .max()
            .orElse(0);
    if (exponent <= MAX_EXPONENT) {
      return copy;
    }
    Value factor = Value.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(exponent));
    return copy.scaledBy(Matrices.scalar(copy.arithmetic(), factor));
  }

  private static List<FieldMatrix> reduced(Summand summand, Form form) {
    List<FieldMatrix> copies = summand.copies();
    // Copies that are orthogonal as vectors are so as subspaces only if just scalars commute.
    boolean orthogonal = form != Form.INVERTIBLE;
    if (copies.size() < MANY
        || summand.action().arithmetic().embedding().isEmpty()
        || (orthogonal && !summand.certificate().isAbsolute())) {
      return copies;
    }
    FieldMatrix given = Matrices.beside(copies.stream().map(Matrices::vec).toList());
    FieldMatrix reduced = given.reducedBasis();
    if (length(reduced) >= length(given)) {
      return copies;
    }
    FieldMatrix shortest = orthogonal ? orthogonalised(reduced) : reduced;
    return length(shortest) < length(given)
        ? Matrices.unvec(shortest, copies.get(0).rows(), summand.dimension())
        : copies;
  }

  private static FieldMatrix orthogonalised(FieldMatrix vectors) {
    return Matrices.beside(
        new GramSchmidt(vectors.adjointTimes(vectors), true)
            .orthogonal(vectors.arithmetic().identity(vectors.columns())).stream()
                .map(weights -> Spans.primitive(vectors.times(weights)))
                .toList());
  }

  private static int length(FieldMatrix matrix) {
    return matrix.toMatrix().toString().length();
  }
}
