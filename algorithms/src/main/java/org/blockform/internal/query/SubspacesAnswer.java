package org.blockform.internal.query;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.blockform.InvariantSubspace;
import org.blockform.Subspaces;
import org.blockform.core.Matrix;
import org.blockform.internal.answer.Answer;
import org.blockform.internal.answer.Facts;
import org.blockform.internal.presentation.Decimals;

/** The invariant subspaces, as users see them. */
final class SubspacesAnswer extends Answer implements Subspaces {
  private final List<Family> minimal;
  private final Optional<Family> family;
  private final Listing listing;

  SubspacesAnswer(
      Facts facts,
      Decimals decimals,
      List<Lattice.Copies> minimal,
      Optional<Lattice.Copies> family,
      Listing listing) {
    super(facts);
    Decimals.Numbers numbers = decimals.exact();
    this.minimal = minimal.stream().<Family>map(covers -> new Members(covers, numbers)).toList();
    this.family = family.map(covers -> new Members(covers, numbers));
    this.listing = listing;
  }

  @Override
  public boolean isFinite() {
    return family.isEmpty();
  }

  @Override
  public List<Family> minimal() {
    return minimal;
  }

  @Override
  public List<BigInteger> counts() {
    return listing.counts();
  }

  @Override
  public List<InvariantSubspace> listed() {
    return List.copyOf(listing.subspaces());
  }

  @Override
  public boolean isComplete() {
    return listing.complete();
  }

  @Override
  public List<Integer> covered(int index) {
    return listing.covered(Objects.checkIndex(index, listing.subspaces().size()));
  }

  @Override
  public Optional<Family> family() {
    return family;
  }

  private record Members(Lattice.Copies covers, Decimals.Numbers numbers) implements Family {
    @Override
    public String toString() {
      return copies() + " of dimension " + dimension();
    }

    @Override
    public int dimension() {
      return covers.bases().get(0).columns();
    }

    @Override
    public int copies() {
      return covers.copies();
    }

    @Override
    public Matrix base() {
      return numbers.values(covers.base());
    }

    @Override
    public List<Matrix> bases() {
      return covers.bases().stream().map(numbers::values).toList();
    }
  }
}
