package org.blockform.internal.floating;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Certificate;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Routes;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Span;

/**
 * Cuts a large action several times with the eigenvectors of one θ, whose Schur form costs more
 * than all the spins. An eigenvector that is mapped to few of the others lies in a small subspace,
 * and it stays an eigenvector in a subspace or quotient that it belongs to.
 */
final class SampledCuts {
  /** One eigenvalue in so many is among the least sensitive. */
  private static final int SAMPLE_SHARE = 40;

  private static final int LEAST_SAMPLE = 4;

  /** For each eigenvector of the sample, those to which the action maps it, and itself. */
  private final BitSet[] reach;

  private final Trial trial;

  private SampledCuts(BitSet[] reach, Trial trial) {
    this.reach = reach;
    this.trial = trial;
  }

  /**
   * The factors of a chain, which are unexamined; just one if the sample shows no subspace.
   *
   * @param parts those of θ, least sensitive first
   */
  static List<Flag.Factor> of(Action action, Iterable<PrimaryPart> parts, Trial trial) {
    int count =
        Routes.SAMPLED_CUTS.isPassedBy(action.dimension())
            ? Math.max(LEAST_SAMPLE, action.dimension() / SAMPLE_SHARE)
            : 0;
    List<PrimaryPart> sample = Lists.newArrayList(Iterables.limit(parts, count));
    if (sample.size() < LEAST_SAMPLE || sample.stream().anyMatch(part -> part.multiplicity() > 1)) {
      return Flag.whole(action, Certificate.UNEXAMINED).factors();
    }
    FieldMatrix right = Matrices.beside(sample.stream().map(PrimaryPart::vector).toList());
    FieldMatrix left = Matrices.beside(sample.stream().map(PrimaryPart::transposedVector).toList());
    FieldMatrix images = trial.randomCombination(Matrices.images(action.acting(), right));
    int[] ones = sample.stream().mapToInt(part -> 1).toArray();
    BitSet[] reach =
        Couplings.above(
            trial.numerics().blockNorms(left.transpose().times(images), ones, ones),
            trial.limits().middle());
    IntStream.range(0, reach.length).forEach(j -> reach[j].set(j));
    BitSet all = new BitSet();
    all.set(0, reach.length);
    return new SampledCuts(reach, trial).cut(action, right, all).factors();
  }

  /**
   * Cuts near the middle, so that errors pass through few cuts.
   *
   * @param vectors the whole sample, in the coordinates of the action
   * @param members those of them that belong to it
   */
  private Flag cut(Action action, FieldMatrix vectors, BitSet members) {
    int count = members.cardinality();
    BitSet inside =
        members.stream()
            .mapToObj(j -> reachedAmong(members, j))
            .min(Comparator.comparingInt(set -> Math.abs(2 * set.cardinality() - count)))
            .orElseThrow();
    // With more members than dimensions, noise has misled the sample.
    Optional<Span> subspace =
        inside.equals(members) || count > action.dimension()
            ? Optional.empty()
            : OrthonormalSpin.proper(action.acting(), seeds(vectors, members, inside), trial);
    if (subspace.isEmpty()) {
      return Flag.whole(action, Certificate.UNEXAMINED);
    }
    BitSet outside = (BitSet) members.clone();
    outside.andNot(inside);
    Iterator<BitSet> shares = List.of(inside, outside).iterator();
    return new Flag(Flag.through(action, subspace.get()))
        .refined(part -> cut(part.action(), part.columns().adjointTimes(vectors), shares.next()));
  }

  private BitSet reachedAmong(BitSet members, int j) {
    BitSet reached = (BitSet) reach[j].clone();
    reached.and(members);
    return reached;
  }

  /** Each of them generates the subspace; together they need fewer rounds. */
  private FieldMatrix seeds(FieldMatrix vectors, BitSet members, BitSet inside) {
    int[] chosen = inside.stream().filter(j -> reachedAmong(members, j).equals(inside)).toArray();
    return trial.numerics().orthonormalize(Matrices.columns(vectors, chosen));
  }
}
