package org.blockform.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.blockform.BlockType;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.Numerics;

/**
 * The unitary form of floating parts, by one eigendecomposition each. One random Hermitian element
 * θ serves all parts, so copies in different parts have the same eigenvectors, up to phases. The
 * inputs are only ever applied as sparse matrices.
 *
 * <p>This finds the blocks that are irreducible over the complex numbers and stand clear of the
 * rest. The dense route gets what remains of a part.
 */
final class Sectors implements PartSolver<Complex> {
  /** Any phase that is neither real nor imaginary: θ then sees the skew-Hermitian parts too. */
  private static final Complex PHASE = new Complex(0.8, 0.6);

  private final SparseSet<Complex> set;
  private final DenseParts<Complex> dense;
  private final Thresholds thresholds;
  private final Complex phase;

  /** The eigenvalues and eigenvectors of θ on a part. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Spectrum(Action<Complex> action, double[] values, Panel vectors) {}

  /** The first sector's share of a class. */
  private record Model(Sector.Isotypic first, Kind<Complex> kind) {}

  Sectors(SparseSet<Complex> set, DenseParts<Complex> dense, boolean real) {
    this.set = set;
    this.dense = dense;
    thresholds = set.scalars.thresholds();
    phase = real ? Complex.of(1) : PHASE;
  }

  @Override
  public List<List<Block<Complex>>> solve(List<Part<Complex>> parts, Workers<Complex> workers) {
    IntPredicate isLarge = j -> parts.get(j).size() >= DenseParts.LARGE;
    List<Spectrum> spectra =
        workers.mapBySize(
            "finding eigenvectors",
            parts.size(),
            isLarge,
            (j, products) -> spectrum(set.withDigits(parts.get(j)), products));
    double[] cuts = cuts(spectra);
    List<Sector> sectors =
        workers.mapBySize(
            "separating blocks",
            parts.size(),
            isLarge,
            (j, products) -> sector(spectra.get(j), cuts, products));
    Map<List<Integer>, List<Model>> models = new HashMap<>();
    List<List<Kind<Complex>>> kinds = new ArrayList<>();
    for (int j = 0; j < parts.size(); j++) {
      Action<Complex> action = spectra.get(j).action();
      kinds.add(sectors.get(j).found().stream().map(found -> kind(found, action, models)).toList());
    }
    List<List<Block<Complex>>> blocks =
        workers.map(
            "placing blocks",
            parts.size(),
            (j, products) -> placed(parts.get(j), sectors.get(j), kinds.get(j), products));
    int[] rough = IntStream.range(0, parts.size()).filter(j -> sectors.get(j).hasRest()).toArray();
    List<DenseParts.Problem<Complex>> rests =
        workers.map(
            "preparing parts",
            rough.length,
            (k, products) -> {
              SparseMatrix<Complex> columns = sectors.get(rough[k]).rest();
              return new DenseParts.Problem<>(
                  restricted(spectra.get(rough[k]).action(), columns, products),
                  products.times(parts.get(rough[k]).basis(), columns));
            });
    List<List<Block<Complex>>> further = dense.solveProblems(rests, workers);
    IntStream.range(0, rough.length).forEach(k -> blocks.get(rough[k]).addAll(further.get(k)));
    return blocks;
  }

  /** θ is the Hermitian part of G₁ + G₂·(G₃ − G₄*); no linear element is generic for all sets. */
  private Spectrum spectrum(Action<Complex> action, Products<Complex> products) {
    IntFunction<SparseMatrix<Complex>> random =
        which -> action.combination(set.weights(which), products.sum);
    SparseMatrix<Complex> square =
        products.times(random.apply(2), random.apply(3).minus(random.apply(4).adjoint()));
    SparseMatrix<Complex> theta =
        random.apply(1).minus(square.times(Complex.of(1 / Math.sqrt(set.tagCount()))));
    Arithmetic arithmetic = set.scalars.arithmetic();
    Numerics.Eigensystem system =
        arithmetic
            .numerics()
            .orElseThrow()
            .hermitianEigensystem(Panel.of(theta.times(phase)).in(arithmetic));
    return new Spectrum(action, system.values(), Panel.of(system.vectors()));
  }

  /** The middles of the wide gaps in the joint spectrum, so that all parts group alike. */
  private double[] cuts(List<Spectrum> spectra) {
    double[] all =
        spectra.stream().flatMapToDouble(one -> Arrays.stream(one.values())).sorted().toArray();
    double gap = thresholds.eigenvalueGap(Arrays.stream(all).map(Math::abs).reduce(1, Math::max));
    return IntStream.range(1, all.length)
        .filter(k -> all[k] - all[k - 1] > gap)
        .mapToDouble(k -> (all[k] + all[k - 1]) / 2)
        .toArray();
  }

  private Sector sector(Spectrum spectrum, double[] cuts, Products<Complex> products) {
    int[] groups =
        Arrays.stream(spectrum.values())
            .mapToInt(value -> -1 - Arrays.binarySearch(cuts, value))
            .toArray();
    SparseMatrix<Complex> coupling = spectrum.action().combination(set.weights(0), products.sum);
    return new Sector(new Levels(spectrum.vectors(), groups, coupling, phase), set.scalars);
  }

  /** The kind of some copies. If an earlier sector had it, they take on its phases. */
  private Kind<Complex> kind(
      Sector.Isotypic found, Action<Complex> action, Map<List<Integer>, List<Model>> models) {
    Interrupts.check();
    List<Model> alike = models.computeIfAbsent(found.groups(), unseen -> new ArrayList<>());
    for (Model model : alike) {
      if (found.alignWith(model.first())) {
        return model.kind();
      }
    }
    Kind<Complex> kind =
        new Kind<>(
            found.size(),
            BlockType.REAL,
            true,
            new Kind.Origin(this, found.groups()),
            products -> restricted(action, found.columns(0), products),
            found::coupling);
    alike.add(new Model(found, kind));
    return kind;
  }

  private List<Block<Complex>> placed(
      Part<Complex> part, Sector sector, List<Kind<Complex>> kinds, Products<Complex> products) {
    List<Block<Complex>> blocks = new ArrayList<>();
    for (int k = 0; k < kinds.size(); k++) {
      Sector.Isotypic found = sector.found().get(k);
      for (int copy = 0; copy < found.copies(); copy++) {
        SparseMatrix<Complex> columns = products.times(part.basis(), found.columns(copy));
        blocks.add(new Block<>(kinds.get(k), set.withinItsCells(columns)));
      }
    }
    return blocks;
  }

  /** V*·R·V for each matrix R, and orthonormal columns V. */
  private Action<Complex> restricted(
      Action<Complex> action, SparseMatrix<Complex> columns, Products<Complex> products) {
    SortedMap<Integer, SparseMatrix<Complex>> matrices = action.matrices();
    matrices.replaceAll(
        (tag, matrix) -> products.adjointTimes(columns, products.times(matrix, columns)));
    return Action.of(set.scalars, columns.width(), matrices);
  }
}
