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
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.InvariantSubspace;
import org.blockform.Subspaces;
import org.blockform.core.NoAnswerException;
import org.blockform.core.Over;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.search.Problem;
import org.blockform.spi.FieldMatrix;

/** The common invariant subspaces, from the composition factors and the maps out of them. */
public final class SubspaceSearch {
  private final Problem problem;

  private final OptionalInt dimension;
  private final Verified flag;
  private final Supplier<Covers> upward;
  private final List<Lattice.Copies> minimal = new ArrayList<>();

  /** Independent minimal subspaces that span all the others. */
  private final List<FieldMatrix> socle = new ArrayList<>();

  private SubspaceSearch(Problem problem, OptionalInt dimension) {
    this.problem = problem;
    this.dimension = dimension;
    Verified found = problem.decompose(Form.TRIANGULAR);
    flag = found;
    if (problem.finest(found.frame()) == Finest.UNKNOWN) {
      throw new NoAnswerException(
          "a block could not be shown to be irreducible, so the subspaces are not known; try --over complex, or --backend exact");
    }
    upward = Suppliers.memoize(() -> new Covers(found, problem));
  }

  public static Subspaces run(
      Problem problem, OptionalInt dimension, Function<List<String>, Facts> facts) {
    return new SubspaceSearch(problem.inGivenUnits(), dimension).answer(facts);
  }

  private Subspaces answer(Function<List<String>, Facts> facts) {
    boolean semisimple = findMinimal();
    Optional<Lattice.Copies> family =
        minimal.stream().filter(covers -> covers.copies() > 1).findFirst();
    Listing listing = null;
    if (family.isEmpty() && semisimple) {
      listing = sumsOfMinimal(dimension, true);
    } else if (family.isEmpty()) {
      Lattice lattice = new Lattice(upward.get());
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
                        problem));
      }
    }
    if (listing == null) {
      listing =
          FieldBasis.of(problem.inputs().action())
              .map(scalars -> FiniteLattice.list(upward.get(), scalars, dimension))
              .orElse(null);
    }
    boolean finite = listing != null;
    if (listing == null) {
      listing = sample(semisimple);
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
        facts.apply(notes),
        problem.decimals(),
        minimal,
        finite ? Optional.empty() : family,
        listing);
  }

  /** Tells whether the minimal subspaces span everything; then the invertible form has them all. */
  private boolean findMinimal() {
    Verified diagonal = problem.decompose(Form.INVERTIBLE);
    boolean semisimple = diagonal.frame().blocks().size() == flag.frame().blocks().size();
    FieldMatrix none = problem.arithmetic().zero(problem.inputs().dimension(), 0);
    if (semisimple) {
      for (List<Integer> members : diagonal.frame().classes()) {
        List<FieldMatrix> copies = members.stream().map(diagonal.frame()::columns).toList();
        List<FieldMatrix> bases = copies;
        if (copies.size() > 1 && problem.over() != Over.COMPLEX) {
          Action block = diagonal.action(members.get(0));
          bases = List.copyOf(problem.splitter().maps(block, problem.inputs().action()));
        }
        minimal.add(new Lattice.Copies(none, bases, copies.size()));
        socle.addAll(copies);
      }
      return true;
    }
    for (Covers.Factor factor : upward.get().factors) {
      List<FieldMatrix> covers = upward.get().of(upward.get().bottom(), factor);
      if (!covers.isEmpty()) {
        minimal.add(new Lattice.Copies(none, covers, covers.size() / factor.degree()));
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
          () -> problem.arithmetic().zero(problem.inputs().dimension(), 0).beside(inside),
          problem);
    }
    return new Subspace(
        size,
        () -> inside,
        () ->
            IntStream.range(0, parts.size())
                .filter(k -> !chosen.get(k))
                .mapToObj(parts::get)
                .toList(),
        problem);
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
      subspaces.add(sum(flag.frame().columns(), first, true));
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
        impossible || onlyMinimal || wanted == problem.inputs().dimension());
  }
}
