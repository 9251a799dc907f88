package org.blockform.internal.exact;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.BlockType;
import org.blockform.Form;
import org.blockform.core.MatrixSet;
import org.blockform.core.Over;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Borrowed;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Comparison;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Fingerprint;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Routes;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.ModularImages;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/** Answers the algorithms' questions with exact certificates. */
public class ExactSplitter implements Splitter {
  private final Draws draws;
  private final ExactMaps maps;
  private final @Nullable Over over;

  /**
   * A splitter for one computation.
   *
   * @param over the field asked for; null for that of the input
   */
  public ExactSplitter(Draws draws, @Nullable Over over) {
    this.draws = draws;
    this.over = over;
    maps = new ExactMaps(draws);
  }

  @Override
  public Outcome<Flag.Factor> invariantSubspace(Action action) {
    if (isScalar(action)) {
      return lines(action).map(Flag::direct);
    }
    Outcome<Flag.Factor> central = CentralGenerators.invariantSubspace(action);
    if (central.isDecided()) {
      return central;
    }
    Outcome<Span> homogeneous = GroupWords.homogeneousParts(action, draws);
    if (homogeneous.isSplit()) {
      return homogeneous.map(spans -> Flag.direct(Summand.on(action, spans)));
    }
    Outcome<Span> subspace = subspace(action);
    if (!subspace.isDecided()) {
      Fitting fitting = new Fitting(action, maps.between(action, action), draws);
      Outcome<Span> summands = fitting.summands();
      if (summands.isSplit()) {
        return summands.map(spans -> Flag.direct(Summand.on(action, spans)));
      }
      subspace = fitting.socle(summands.certificate());
    }
    return subspace.map(spans -> Flag.through(action, spans.get(0)));
  }

  @Override
  public Outcome<Summand> summands(Action action) {
    if (isScalar(action)) {
      return lines(action);
    }
    Outcome<Summand> central = CentralGenerators.summands(action, draws);
    if (central.isDecided()) {
      return central;
    }
    Outcome<Span> homogeneous = GroupWords.homogeneousParts(action, draws);
    return (homogeneous.isSplit() ? homogeneous : directSummands(action))
        .map(spans -> Summand.on(action, spans));
  }

  /** Those of an action that no generator splits. */
  protected Outcome<Span> directSummands(Action action) {
    Outcome<Span> outcome =
        action.isStar()
            ? subspace(action)
                .map(spans -> List.of(spans.get(0), action.orthogonalComplement(spans.get(0))))
            : Outcome.undecided(Doubt.UNEXAMINED);
    return outcome.isDecided()
        ? outcome
        : new Fitting(action, maps.between(action, action), draws).summands();
  }

  protected final ExactMaps maps() {
    return maps;
  }

  /** The arithmetic in which angles are measured, unless a small result keeps its short entries. */
  protected Optional<Arithmetic> floatingFor(int dimension) {
    return Routes.SPARSE_EXACT.isPassedBy(dimension)
        ? Borrowed.floating(MatrixSet.of(new double[][] {{0.5}}))
        : Optional.empty();
  }

  /**
   * Short bases keep the entries from growing with each split; but they would fill a sparse action.
   */
  @Override
  public Summand rebased(Summand summand) {
    FieldMatrix given = summand.copies().get(0);
    boolean kept =
        given.columns() == 1 || (!summand.certificate().isProof() && staysSparse(summand.action()));
    FieldMatrix reduced = kept ? given : given.reducedBasis();
    if (reduced.minus(given).isZero()) {
      return summand.withCopies(summand.copies().stream().map(Spans::primitive).toList());
    }
    FieldMatrix change = Matrices.solve(given, reduced);
    return new Summand(
        summand.action().on(new Span(change, Matrices.inverse(change))),
        summand.copies().stream().map(copy -> Spans.primitive(copy.times(change))).toList(),
        summand.certificate());
  }

  @Override
  public List<Summand> splitThrough(Action action, Action other) {
    return maps.roundTrip(action, other)
        .map(x -> Summand.on(action, Fitting.by(x, action).parts()))
        .orElse(List.of());
  }

  @Override
  public List<Piece> extend(Action block, Certificate certificate) {

    if ((over != Over.REAL && over != Over.COMPLEX)
        || certificate.isAbsolute()
        || !certificate.isIsotypic()) {
      return Piece.whole(block, certificate, BlockType.REAL);
    }
    return new Extension(over, maps, draws).pieces(block, certificate.degree());
  }

  @Override
  public List<FieldMatrix> maps(Action from, Action to) {
    boolean cyclic =
        from.equals(to)
            && from.acting().size() == 1
            && Routes.SPARSE_EXACT.isPassedBy(from.dimension())
            && CentralGenerators.isCyclic(from.acting().get(0), draws);
    return cyclic
        ? Lists.transform(
            Ints.asList(Matrices.range(from.dimension())),
            k -> Matrices.power(from.acting().get(0), k))
        : maps.between(from, to).basis();
  }

  @Override
  public Comparison compare(Action first, Action second) {
    return maps.compare(first, second);
  }

  @Override
  public Fingerprint fingerprint(Action action) {
    return ExactMaps.fingerprint(action);
  }

  @Override
  public Optional<FieldMatrix> invariant(Action action, FieldMatrix columns) {
    return Optional.of(columns)
        .filter(basis -> EchelonSpin.isInvariant(action.generators(), basis));
  }

  @Override
  public BitSet[] support(FieldMatrix matrix, int[] heights, int[] widths) {
    int[] rows = owners(heights);
    int[] columns = owners(widths);
    BitSet[] support = Stream.generate(BitSet::new).limit(widths.length).toArray(BitSet[]::new);
    matrix.toMatrix().forEachNonZero((i, j) -> support[columns[j]].set(rows[i]));
    return support;
  }

  @Override
  public Flag settled(Action action, Flag flag) {
    return flag;
  }

  @Override
  public List<Summand> settled(List<Summand> classes, Form form, Progress progress) {
    Summand first = classes.get(0);
    boolean turnable =
        form == Form.INVERTIBLE
            && !first.isWhole()
            && !first.action().isStar()
            && draws.arithmetic().fields().contains(Over.RATIONAL)
            && classes.stream().noneMatch(each -> each.certificate().isLeftToFloating());
    Optional<Arithmetic> floating =
        turnable ? floatingFor(first.copies().get(0).rows()) : Optional.empty();
    List<Summand> turned =
        floating
            .map(angles -> SummandBases.turnedApart(classes, this, angles, progress))
            .orElse(classes);
    return turned.stream().map(each -> SummandBases.shortened(each, form)).toList();
  }

  /** Peak words need a field in which entries do not grow. */
  @Override
  public Optional<Flag> smallestFirst(Action action, Flag flag) {
    return draws.isFinite() && flag.certificates().stream().allMatch(Certificate::isProof)
        ? Optional.of(SmallestFirst.of(action, flag, draws.random()))
        : Optional.empty();
  }

  @Override
  public boolean isNormal(Action action) {
    return hasConjugation()
        && action.generators().stream().allMatch(a -> CentralGenerators.commute(a, a.adjoint()));
  }

  @Override
  public boolean favoursOrthogonal(Action action) {
    return hasConjugation() && !staysSparse(action);
  }

  private boolean staysSparse(Action action) {
    return !action.isStar()
        && Routes.SPARSE_EXACT.isPassedBy(action.dimension())
        && maps.isSparse(action);
  }

  /**
   * Words over the field itself have eigenvalues that grow with the size; modular images have not.
   */
  private Outcome<Span> subspace(Action action) {
    Optional<ModularImages> images = draws.arithmetic().modularImages();
    Outcome<Span> outcome =
        images.isPresent() && Routes.LIFTED_SUBSPACES.isPassedBy(action.dimension())
            ? LiftedSocle.of(action, images.get(), draws)
            : new MeatAxe(action, draws).search();
    // Neither of those separates equal copies.
    return outcome.isDecided()
        ? outcome
        : GroupWords.subspace(action, draws)
            .map(span -> Outcome.split(List.of(span)))
            .orElse(outcome);
  }

  private boolean hasConjugation() {
    return draws.arithmetic().field().conjugation().isPresent();
  }

  private static Outcome<Summand> lines(Action scalars) {
    return scalars.dimension() == 1
        ? Outcome.unsplit(Certificate.absolute(scalars))
        : Outcome.split(List.of(Summand.lines(scalars)));
  }

  private static boolean isScalar(Action action) {
    int n = action.dimension();
    return n == 1
        || action.generators().stream()
            .allMatch(
                a ->
                    a.block(1, 0, n - 1, 1).isZero()
                        && Matrices.shifted(a, a.block(0, 0, 1, 1)).isZero());
  }

  private static int[] owners(int[] sizes) {
    return IntStream.range(0, sizes.length)
        .flatMap(j -> IntStream.range(0, sizes[j]).map(k -> j))
        .toArray();
  }
}
