package org.blockform.internal.guided;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.blockform.core.internal.AccurateMaps;
import org.blockform.internal.check.Verified;
import org.blockform.internal.exact.Draws;
import org.blockform.internal.exact.ExactSplitter;
import org.blockform.internal.exact.RepeatedEigenvalues;
import org.blockform.internal.floating.Trial;
import org.blockform.internal.linear.Action;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Fingerprint;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Summand;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/**
 * An exact splitter for a rational set whose result will be rounded. It leaves to floating point
 * what that does better: irrational eigenvalues, and splits whose exact entries would be long.
 */
public final class GuidedSplitter extends ExactSplitter {
  private static final Certificate DIAGONALIZABLE = Certificate.none(Doubt.DIAGONALIZABLE);

  private final Action set;
  private final Set<Action> left = new HashSet<>();
  private final Arithmetic floating;
  private final boolean overComplex;
  private final Supplier<Boolean> eliminated;
  private final Map<Action, Integer> complexBlocks = new HashMap<>();

  /**
   * A splitter for one computation.
   *
   * @param set all matrices, in exact arithmetic
   * @param overComplex whether the rounded blocks will be split over the complex numbers
   */
  public GuidedSplitter(Action set, Arithmetic floating, boolean overComplex, Random random) {
    super(new Draws(set.arithmetic(), random), null);
    this.set = set;
    this.floating = floating;
    this.overComplex = overComplex;
    eliminated =
        Suppliers.memoize(
            () -> maps().rounded(set, set).isPresent() && maps().eliminates(set, set));
  }

  /** The exact form of the set, which this kind of splitter has found, in floating point. */
  public RoundedForm rounded(Verified structure, Action roundedSet, Trial trial) {
    return new RoundedForm(structure, this, roundedSet, trial);
  }

  /** Whether the set is one matrix, most of whose eigenvalues are left to floating point. */
  public boolean leavesEigenvalues() {
    return spectrum(set).isPresent();
  }

  /** A floating basis of the commutant, made on demand, where elimination gives one. */
  public Optional<List<FieldMatrix>> roundedCommutant() {
    return isLong(set)
        ? Optional.of(roundedMaps(set, set).orElseThrow().basis(floating))
        : Optional.empty();
  }

  /** Of one matrix with long eigenvectors, only the repeated eigenvalues need exact work. */
  @Override
  public Outcome<Flag.Factor> invariantSubspace(Action action) {
    Optional<RepeatedEigenvalues> repeated = spectrum(action);
    if (repeated.isEmpty()) {
      return super.invariantSubspace(action);
    }
    Optional<FieldMatrix> x = repeated.get().annihilator(false);
    if (x.isEmpty()) {
      return Outcome.unsplit(leave(action));
    } else if (x.get().isZero()) {
      return super.invariantSubspace(action);
    }
    List<Flag.Factor> parts = Flag.through(action, x.get().kernel(0).span(0));
    Flag.Factor rest = parts.get(1);
    return Outcome.split(
        List.of(
            parts.get(0), new Flag.Factor(rest.columns(), rest.action(), leave(rest.action()))));
  }

  /** For summands, only those with a Jordan block do. */
  @Override
  public Outcome<Summand> summands(Action action) {
    Optional<RepeatedEigenvalues> repeated = spectrum(action);
    if (repeated.isEmpty()) {
      return super.summands(action);
    }
    Optional<FieldMatrix> x = repeated.get().annihilator(true);
    if (x.isEmpty()) {
      return Outcome.unsplit(leave(action));
    } else if (x.get().isZero()) {
      return super.summands(action);
    }
    List<Summand> parts = Summand.on(action, List.of(x.get().kernel(0).span(0), x.get().span(0)));
    return Outcome.split(List.of(parts.get(0), parts.get(1).with(leave(parts.get(1).action()))));
  }

  /** What is left to floating point is compared there. */
  @Override
  public Fingerprint fingerprint(Action action) {
    return left.contains(action) ? other -> false : super.fingerprint(action);
  }

  /** Floating point makes the bases of what is left to it. */
  @Override
  public Summand rebased(Summand summand) {
    return summand.certificate().isLeftToFloating() ? summand : super.rebased(summand);
  }

  /** The orthogonal summands of one matrix would cost as much as its own. */
  @Override
  public boolean favoursOrthogonal(Action action) {
    return super.favoursOrthogonal(action)
        && !(action.generators().size() == 1
            && Routes.LONG_SPECTRUM.isPassedBy(action.dimension()));
  }

  /** A flag is put in the order of its complex blocks. */
  @Override
  public int smallestBlock(List<Piece> pieces) {
    Summand first = pieces.get(0).summand();
    return overComplex
        ? first.dimension() / complexBlocks(first.action(), first.certificate())
        : super.smallestBlock(pieces);
  }

  /** Only short commuting matrices split a large sparse action; others multiply its digits. */
  @Override
  protected Outcome<Span> directSummands(Action action) {
    if (!overComplex || !isLong(action)) {
      return super.directSummands(action);
    }
    // A summand with more entries than the whole set has equations that fill more than its do.
    boolean filled =
        maps().density(action) * action.dimension() > maps().density(set) * set.dimension() + 0.5;
    return filled ? Outcome.undecided(Doubt.LONG_ENTRIES) : maps().shortSummands(action);
  }

  @Override
  protected Optional<Arithmetic> floatingFor(int dimension) {
    return Optional.of(floating);
  }

  Action set() {
    return set;
  }

  Optional<AccurateMaps> roundedMaps(Action from, Action to) {
    return maps().rounded(from, to).map(Supplier::get);
  }

  /** For each size, how many blocks the set has over the complex numbers, without a form. */
  Map<Integer, Integer> blockSizes() {
    return maps().blockSizes(set);
  }

  /** Into how many blocks, all of one size, an isotypic block splits over the complex numbers. */
  int complexBlocks(Action block, Certificate certificate) {
    if (certificate.equals(DIAGONALIZABLE)) {
      return block.dimension();
    }
    return certificate.degree() > 0
        ? certificate.degree()
        : complexBlocks.computeIfAbsent(block, maps()::complexBlocks);
  }

  private Certificate leave(Action diagonalizable) {
    left.add(diagonalizable);
    return DIAGONALIZABLE;
  }

  private Optional<RepeatedEigenvalues> spectrum(Action action) {
    return set.generators().size() == 1 ? RepeatedEigenvalues.of(action) : Optional.empty();
  }

  /** A small action costs little, and one matrix needs no equations. */
  private boolean isLong(Action action) {
    return Routes.SPARSE_EXACT.isPassedBy(action.dimension())
        && !action.isStar()
        && !action.isSample()
        && action.generators().size() > 1
        && eliminated.get();
  }
}
