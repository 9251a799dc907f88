package org.blockform.internal.check;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.blockform.Form;
import org.blockform.internal.linear.FailedAttempt;
import org.blockform.internal.linear.Lazy;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.SparseArithmetic;
import org.blockform.internal.model.Frame;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Numerics;
import org.blockform.spi.Span;
import org.jspecify.annotations.Nullable;

/**
 * The sections of a frame in the columns Q in which they are measured, and the coordinates of
 * vectors in those. Exact columns stay as they are. Floating ones are made orthonormal, all
 * together in a flag and otherwise each section on its own.
 */
final class Sections {
  final boolean areExact;

  /** Blocks may be listed across sections; those must then be invariant, as in a diagonal form. */
  final boolean areFlag;

  private final Frame frame;
  private final int[] starts;
  private final List<FieldMatrix> columns;
  private final Supplier<FieldMatrix> whole;
  private final Supplier<FieldMatrix> inverse = Suppliers.memoize(this::invert);
  private final Supplier<FieldMatrix> dual = Suppliers.memoize(() -> inverse.get().adjoint());
  private final Map<Integer, Span> spans = new ConcurrentHashMap<>();
  private final Map<Integer, Span> blockSpans = new ConcurrentHashMap<>();
  private final Map<Integer, FieldMatrix> maps = new ConcurrentHashMap<>();

  Sections(Frame frame) {
    this.frame = frame;
    List<FieldMatrix> given = frame.sections();
    List<Integer> widths = given.stream().map(FieldMatrix::columns).toList();
    Optional<Numerics> numerics = given.get(0).arithmetic().numerics();
    starts = Matrices.starts(widths);
    areExact = numerics.isEmpty();
    areFlag =
        frame.form() == Form.TRIANGULAR
            && Comparators.isInOrder(frame.blocks(), Comparator.comparingInt(Frame.Block::section));
    if (!areExact && areFlag) {
      FieldMatrix q = numerics.get().orthonormalize(Matrices.beside(given));
      whole = () -> q;
      columns = Lazy.list(given.size(), s -> Matrices.columns(q, starts[s], widths.get(s)));
    } else {
      List<FieldMatrix> each =
          areAsGiven() ? given : given.stream().map(numerics.get()::orthonormalize).toList();
      whole = Suppliers.memoize(() -> Matrices.beside(each));
      columns = each;
    }
  }

  int count() {
    return columns.size();
  }

  int start(int section) {
    return starts[section];
  }

  int width(int section) {
    return starts[section + 1] - starts[section];
  }

  /** The end of the sections from one on that fit a width; there is one at least. */
  int endOfRun(int first, int limit, int width) {
    int end = first + 1;
    while (end < limit && starts[end + 1] - starts[first] <= width) {
      end++;
    }
    return end;
  }

  /** The last factor of Q. */
  FieldMatrix whole() {
    return whole.get();
  }

  /** The columns of a range of sections, in the last factor of Q. */
  FieldMatrix columns(int first, int end) {
    return Matrices.beside(columns.subList(first, end));
  }

  /**
   * The coordinates of vectors that lie in a section.
   *
   * @param q its columns, with all factors applied
   */
  FieldMatrix coordinates(int section, FieldMatrix q, FieldMatrix vectors) {
    if (!areExact) {
      return q.adjointTimes(vectors);
    }
    return SparseArithmetic.holds(q)
        ? Matrices.columns(dual.get(), starts[section], width(section)).adjointTimes(vectors)
        : span(section).coordinates().times(vectors);
  }

  /**
   * The coordinates of any vectors in a flag, from one on.
   *
   * @param support the rows that are given, if the others are zero
   */
  FieldMatrix coordinatesFrom(int top, FieldMatrix vectors, int @Nullable [] support) {
    int height = starts[count()] - top;
    if (areExact || SparseArithmetic.holds(vectors)) {
      return Matrices.rows(inverse.get().times(vectors), top, height);
    }
    FieldMatrix later = Matrices.columns(whole(), top, height);
    return (support == null ? later : Matrices.rows(later, support)).adjointTimes(vectors);
  }

  /** A dense exact section, whose coordinates in a flag vanish on the others. */
  Span span(int section) {
    return spans.computeIfAbsent(
        section,
        s ->
            areFlag
                ? new Span(columns.get(s), Matrices.rows(inverse.get(), starts[s], width(s)))
                : Spans.withBasis(columns.get(s)));
  }

  /** An exact block within its section; null if it is the section, in the same columns. */
  @Nullable Span withinSection(int block) {
    FieldMatrix coordinates = frame.blocks().get(block).coordinates();
    return Matrices.isIdentity(coordinates)
        ? null
        : blockSpans.computeIfAbsent(block, j -> Spans.withBasis(coordinates));
  }

  /** The T with (columns as given) = Q·T on a block; null for the identity. */
  @Nullable FieldMatrix transition(int block) {
    return areAsGiven() ? null : columns.get(block).adjointTimes(frame.sections().get(block));
  }

  /** The T that should give Bⱼ·T = T·B₁ for a copy, in Q; null for the identity. */
  @Nullable FieldMatrix map(int first, int copy) {
    FieldMatrix given = frame.maps().get(copy);
    return areAsGiven()
        ? given
        : maps.computeIfAbsent(
            copy,
            j -> {
              FieldMatrix to = Objects.requireNonNull(transition(j));
              FieldMatrix from = Matrices.inverse(Objects.requireNonNull(transition(first)));
              return given == null ? to.times(from) : to.times(given).times(from);
            });
  }

  /** Whether exact sections are a basis. */
  boolean areIndependent() {
    if (!areFlag && !SparseArithmetic.holds(whole())) {
      return whole().kernel(0).columns() == 0;
    }
    try {
      return inverse.get().rows() == starts[count()];
    } catch (FailedAttempt singular) {
      return false;
    }
  }

  private boolean areAsGiven() {
    return areExact || frame.form() == Form.UNITARY;
  }

  private FieldMatrix invert() {
    return areExact ? Matrices.inverse(whole()) : frame.outer().times(whole()).adjoint();
  }
}
