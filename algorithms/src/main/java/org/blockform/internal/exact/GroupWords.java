package org.blockform.internal.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.linear.Words;
import org.blockform.internal.model.Doubt;
import org.blockform.internal.model.Outcome;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.FieldTooLargeException;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Span;

/**
 * What the elements of a finite group tell about a module in characteristic 0. Their eigenvalues
 * are roots of unity and their eigenvectors are short, unlike those of a random element.
 */
final class GroupWords {
  /** So many words meet every large conjugacy class. */
  private static final int WORDS = 64;

  /** Those that keep an eigenspace of another word are rare. */
  private static final int STABILIZING_WORDS = 768;

  /** So many eigenspaces of single words are refined, before commuting matrices are left to it. */
  private static final int STARTS = 6;

  private static final int MAX_ORDER = 512;

  /** A root of unity of a higher degree costs more than a commuting matrix's eigenvalue. */
  private static final int MAX_DEGREE = 8;

  private GroupWords() {}

  /** The homogeneous parts, where the group is so small that they have many copies. */
  static Outcome<Span> homogeneousParts(Action action, Draws draws) {
    int most = Routes.summedElements(action.dimension());
    return (most < 2 ? Optional.<CayleyGraph>empty() : CayleyGraph.of(action, most))
        .filter(graph -> graph.size() <= most && graph.isGroup())
        .map(graph -> graph.classSum(draws))
        .filter(
            z ->
                Matrices.commutators(action.acting(), z, action.acting()).stream()
                    .allMatch(FieldMatrix::isZero))
        .map(Primary::parts)
        .filter(parts -> parts.size() > 1)
        .map(parts -> Outcome.split(parts.stream().map(PrimaryPart::space).toList()))
        .orElse(Outcome.undecided(Doubt.UNEXAMINED));
  }

  /** The invariant subspace of a short vector in a small eigenspace, unless that is everything. */
  static Optional<Span> subspace(Action action, Draws draws) {
    return shortVector(action)
        .flatMap(vector -> EchelonSpin.proper(action.acting(), vector, draws));
  }

  /** A vector that tends to lie in a single copy of a block, over the action's own field. */
  static Optional<FieldMatrix> shortVector(Action action) {
    return CayleyGraph.of(action, WORDS)
        .flatMap(
            graph ->
                eigenspaces(graph, Spans.withBasis(action.identity()), Reach.OWN_FIELD).findFirst())
        .map(space -> Matrices.columns(space.basis().reducedBasis(), 0, 1));
  }

  /**
   * A joint eigenspace of words that has one line in each of some copies of a block. Each of its
   * vectors then lies in a single copy.
   */
  static Optional<FieldMatrix> lines(Action action, int copies, Reach reach) {
    return CayleyGraph.of(action, STABILIZING_WORDS)
        .flatMap(
            graph -> refined(graph, Spans.withBasis(action.identity()), copies, reach, STARTS));
  }

  private static Optional<FieldMatrix> refined(
      CayleyGraph graph, Span space, int dimension, Reach reach, int tries) {
    if (space.dimension() <= dimension) {
      return Optional.of(space.basis()).filter(basis -> basis.columns() == dimension);
    }
    return eigenspaces(graph, space, reach)
        .limit(tries)
        .flatMap(smaller -> refined(graph, smaller, dimension, reach, 1).stream())
        .findFirst();
  }

  /**
   * Those of the words that map a subspace into itself. The smallest over the own field come first,
   * since they need the smallest extension. A word of a higher order leaves a vector with fewer
   * images, and so a sparser block.
   */
  private static Stream<Span> eigenspaces(CayleyGraph graph, Span space, Reach reach) {
    boolean whole = space.dimension() == space.basis().rows();
    Set<Matrix> traces = new HashSet<>();
    List<Choice> choices = new ArrayList<>();
    for (FieldMatrix image : graph.images(space.basis(), whole ? WORDS : STABILIZING_WORDS)) {
      Interrupts.check();
      FieldMatrix x = whole ? image : space.coordinates().times(image);
      if ((whole || image.minus(space.basis().times(x)).isZero())
          && traces.add(
              Words.tracesOfProducts(List.of(x), List.of(x))
                  .above(List.of(x.trace()))
                  .toMatrix())) {
        orderOf(x).ifPresent(order -> choices.addAll(choicesOf(x, order)));
      }
    }
    return choices.stream()
        .filter(choice -> reach == Reach.OWN_FIELD || choice.part.degree() <= MAX_DEGREE)
        .filter(choice -> choice.dimension(reach) < space.dimension())
        .sorted(
            Comparator.<Choice>comparingInt(choice -> choice.dimension(Reach.OWN_FIELD))
                .thenComparingInt(choice -> choice.dimension(reach))
                .thenComparingInt(choice -> -choice.order))
        .map(choice -> space.basis().times(choice.eigenspace(reach)).span(0))
        .filter(smaller -> smaller.dimension() < space.dimension());
  }

  private static List<Choice> choicesOf(FieldMatrix word, int order) {
    try {
      return Primary.parts(word).stream().map(part -> new Choice(word, order, part)).toList();
    } catch (FieldTooLargeException cannotFactor) {
      return List.of();
    }
  }

  private static OptionalInt orderOf(FieldMatrix x) {
    FieldMatrix image = x.arithmetic().modularImages().orElseThrow().reduce(List.of(x), 0).get(0);
    FieldMatrix start = new Draws(image.arithmetic(), new Random(0)).matrix(x.rows(), 1, 0);
    Iterator<FieldMatrix> images = Stream.iterate(image.times(start), image::times).iterator();
    return IntStream.rangeClosed(1, MAX_ORDER)
        .filter(order -> images.next().minus(start).isZero())
        .findFirst();
  }

  /** A primary part of a word over its own field. No field is extended until one is chosen. */
  private record Choice(FieldMatrix word, int order, PrimaryPart part) {
    int dimension(Reach reach) {
      return part.multiplicity()
          * switch (reach) {
            case OWN_FIELD -> part.degree();
            case REAL -> Math.min(2, part.degree());
            case COMPLEX -> 1;
          };
    }

    FieldMatrix eigenspace(Reach reach) {
      Span whole = part.space();
      FieldMatrix restricted = whole.coordinates().times(word.times(whole.basis()));
      return Primary.parts(restricted, reach).stream()
          .findFirst()
          .map(first -> whole.basis().times(first.space().basis()))
          .orElse(whole.basis());
    }
  }
}
