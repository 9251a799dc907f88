package org.blockform.internal.query;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.Subspaces;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.form.Decomposer;
import org.blockform.internal.form.Frame;
import org.blockform.internal.form.Verified;
import org.blockform.internal.job.Session;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.structure.Intertwiners;
import org.blockform.spi.FieldMatrix;

/** The common invariant subspaces, from the composition factors and the maps out of them. */
public final class SubspaceSearch {
  private final Session session;
  private final Context context;
  private final OptionalInt dimension;
  private final Verified flag;
  private final Supplier<Climber> climber;
  private final List<Lattice.Covers> minimal = new ArrayList<>();

  /** Independent minimal subspaces that span all the others. */
  private final List<FieldMatrix> socle = new ArrayList<>();

  private SubspaceSearch(Session session, OptionalInt dimension) {
    this.session = session;
    this.dimension = dimension;
    Context fresh = session.context();
    context = fresh;
    Verified found = Decomposer.decompose(Form.TRIANGULAR, session.inputs(), fresh);
    flag = found;
    if (!found.frame().blocks().stream().allMatch(Frame.Block::finest)) {
      throw new NoAnswerException(
          "a block could not be shown to be irreducible, so the subspaces are not known; try --over complex");
    }
    climber = Suppliers.memoize(() -> new Climber(found, session.inputs().action(), fresh));
  }

  public static Subspaces run(Session session, OptionalInt dimension) {
    return new SubspaceSearch(session, dimension).answer();
  }

  private Subspaces answer() {
    boolean semisimple = findMinimal();
    Optional<Lattice.Covers> family =
        minimal.stream().filter(covers -> covers.copies() > 1).findFirst();
    Listing listing = null;
    if (family.isEmpty() && semisimple) {
      listing = sumsOfMinimal(dimension, true);
    } else if (family.isEmpty()) {
      Lattice lattice = new Lattice(climber.get());
      family = lattice.family();
      if (family.isEmpty()) {
        Poset poset = lattice.poset();
        listing =
            Listing.of(
                poset,
                dimension,
                ideal ->
                    Subspace.of(
                        poset.dimension(ideal),
                        () -> lattice.subspace(ideal, poset.dimension(ideal)),
                        session));
      }
    }
    boolean finite = listing != null || context.isFinite();
    if (listing == null) {
      listing = finite ? FiniteLattice.list(climber.get(), dimension, session) : sample(semisimple);
    }
    String scope = dimension.isPresent() ? " of dimension " + dimension.getAsInt() : "";
    List<String> notes =
        listing.complete()
            ? List.of()
            : List.of(
                finite
                    ? "There are more than "
                        + Listing.MOST
                        + " invariant subspaces"
                        + (listing.counts().isEmpty() ? "" : scope)
                        + "; the list stops there and is incomplete."
                    : "There are infinitely many invariant subspaces, so the list of those"
                        + (scope.isEmpty() ? " found" : scope)
                        + " may be incomplete.");
    return new SubspacesAnswer(
        session, notes, minimal, finite ? Optional.empty() : family, listing);
  }

  /** Tells whether the minimal subspaces span everything; then the invertible form has them all. */
  private boolean findMinimal() {
    Verified diagonal = Decomposer.decompose(Form.INVERTIBLE, session.inputs(), context);
    boolean semisimple = diagonal.frame().blocks().size() == flag.frame().blocks().size();
    FieldMatrix none = context.arithmetic().zero(session.inputs().dimension(), 0);
    if (semisimple) {
      for (List<Integer> members : diagonal.frame().classes()) {
        List<FieldMatrix> copies = members.stream().map(diagonal::columns).toList();
        List<FieldMatrix> bases = copies;
        if (copies.size() > 1 && context.over() != Over.COMPLEX) {
          Action block = diagonal.action(members.get(0));
          bases = Intertwiners.confirmed(block, session.inputs().action(), context);
        }
        minimal.add(new Lattice.Covers(none, bases, copies.size()));
        socle.addAll(copies);
      }
      return true;
    }
    for (Climber.Factor factor : climber.get().factors) {
      List<FieldMatrix> covers = climber.get().covers(climber.get().bottom(), factor);
      if (!covers.isEmpty()) {
        minimal.add(new Lattice.Covers(none, covers, covers.size() / factor.degree()));
        socle.addAll(factor.degree() == 1 ? covers : covers.subList(0, 1));
      }
    }
    minimal.sort(Comparator.comparingInt(covers -> covers.bases().get(0).columns()));
    socle.sort(Comparator.comparingInt(FieldMatrix::columns));
    return false;
  }

  private Listing sumsOfMinimal(OptionalInt wanted, boolean semisimple) {
    Poset poset = Poset.unordered(socle.stream().mapToInt(FieldMatrix::columns).toArray());
    return Listing.of(poset, wanted, ideal -> sum(socle, ideal, semisimple));
  }

  private InvariantSubspace sum(List<FieldMatrix> parts, BitSet chosen, boolean partsAreABasis) {
    List<FieldMatrix> inside = chosen.stream().mapToObj(parts::get).toList();
    int size = inside.stream().mapToInt(FieldMatrix::columns).sum();
    if (!partsAreABasis) {
      return Subspace.of(
          size,
          () -> context.arithmetic().zero(session.inputs().dimension(), 0).beside(inside),
          session);
    }
    return new Subspace(
        size,
        () -> inside,
        () ->
            IntStream.range(0, parts.size())
                .filter(k -> !chosen.get(k))
                .mapToObj(parts::get)
                .toList(),
        session);
  }

  /**
   * Of infinitely many: the minimal ones, or for one dimension their sums and a member of the flag.
   */
  private Listing sample(boolean semisimple) {
    List<InvariantSubspace> subspaces = new ArrayList<>();
    List<BitSet> contents = new ArrayList<>();
    if (dimension.isEmpty()) {
      for (int k = 0; k < Math.min(socle.size(), Listing.MOST); k++) {
        BitSet one = new BitSet();
        one.set(k);
        contents.add(one);
        subspaces.add(sum(socle, one, semisimple));
      }
      return new Listing(subspaces, contents, List.of(), false);
    }
    int wanted = dimension.getAsInt();
    List<Integer> sizes = flag.frame().sizes();
    Listing sums = sumsOfMinimal(dimension, semisimple);
    subspaces.addAll(sums.subspaces());
    int prefix = Arrays.binarySearch(Matrices.starts(sizes), wanted);
    if (subspaces.isEmpty() && prefix >= 0) {
      BitSet first = new BitSet();
      first.set(0, prefix);
      subspaces.add(
          sum(IntStream.range(0, sizes.size()).mapToObj(flag::columns).toList(), first, true));
    }
    subspaces.forEach(subspace -> contents.add(new BitSet()));
    boolean impossible = Poset.unordered(Ints.toArray(sizes)).counts().get(wanted).signum() == 0;
    boolean onlyMinimal =
        wanted <= socle.get(0).columns()
            && minimal.stream()
                .allMatch(
                    covers -> covers.copies() == 1 || covers.bases().get(0).columns() > wanted);
    return new Listing(
        subspaces,
        contents,
        List.of(),
        impossible || onlyMinimal || wanted == session.inputs().dimension());
  }
}
