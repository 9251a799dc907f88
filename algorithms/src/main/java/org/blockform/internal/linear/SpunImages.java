package org.blockform.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.blockform.core.NoAnswerException;
import org.blockform.core.internal.Interrupts;
import org.blockform.spi.FieldMatrix;

/**
 * Candidates for the maps X with BₖX = XAₖ. Such a map is fixed by its images of vectors that
 * generate the source, so a {@link Spin} of those vectors is repeated on every possible image
 * (Leedham-Green; see Lux and Szőke, "Computing homomorphism spaces between modules").
 */
public final class SpunImages {
  private static final long MAX_ENTRIES = 150_000_000;

  private final List<FieldMatrix> sources;
  private final List<FieldMatrix> targets;
  private final int height;
  private final int width;

  /** The images of the spin's vectors under each candidate, stacked. */
  private FieldMatrix basis;

  private FieldMatrix pending;

  /**
   * A generating vector.
   *
   * @param range columns that span its possible images
   */
  public record Seed(FieldMatrix vector, FieldMatrix range) {}

  public SpunImages(List<FieldMatrix> sources, List<FieldMatrix> targets) {
    this.sources = sources;
    this.targets = targets;
    height = targets.get(0).rows();
    width = sources.get(0).rows();
    basis = sources.get(0).arithmetic().zero(0, 0);
    pending = basis;
  }

  public static int unknowns(List<Seed> seeds) {
    return seeds.stream().mapToInt(seed -> seed.range().columns()).sum();
  }

  /** One column for each unknown. The spin must be new, with this as its follower. */
  public FieldMatrix candidates(Spin spin, List<Seed> seeds) {
    if ((long) unknowns(seeds) * height * width > MAX_ENTRIES) {
      throw new NoAnswerException(
          "a block of size " + width + " has too many candidates for its maps to fit the memory");
    }
    for (Seed seed : seeds) {
      int rows = basis.rows() + height * seed.range().columns();
      FieldMatrix images = Matrices.padded(Matrices.vec(seed.range()), basis.rows(), rows);
      basis = Matrices.padded(basis, 0, rows);
      pending = Matrices.beside(Matrices.padded(pending, 0, rows), images);
      spin.add(seed.vector());
      spin.close();
    }
    FieldMatrix stacked = basis.times(spin.span().coordinates());
    List<FieldMatrix> vectors = new ArrayList<>();
    for (int row = 0; row < stacked.rows(); row += height) {
      vectors.add(Matrices.vec(Matrices.rows(stacked, row, height)));
    }
    return basis.arithmetic().zero(height * width, 0).beside(vectors);
  }

  /** (BₖX − XAₖ)·probe for all k, as one column for each column of the candidates. */
  public FieldMatrix defects(FieldMatrix candidates, FieldMatrix probe) {
    List<FieldMatrix> moved = Matrices.images(sources, probe);
    List<FieldMatrix> defects = new ArrayList<>();
    for (FieldMatrix x : Matrices.unvec(candidates, height, width)) {
      Interrupts.check();
      FieldMatrix image = x.times(probe);
      defects.add(
          Matrices.beside(
              IntStream.range(0, sources.size())
                  .mapToObj(k -> targets.get(k).times(image).minus(x.times(moved.get(k))))
                  .toList()));
    }
    return Matrices.vecs(defects);
  }

  void reduce(FieldMatrix coefficients) {
    pending = pending.minus(basis.times(coefficients));
  }

  void extend(FieldMatrix combination) {
    FieldMatrix fresh = pending.times(combination);
    basis = Matrices.beside(basis, fresh);
    if (basis.columns() < width) {
      FieldMatrix sideBySide = fresh.reshape(height, fresh.rows() / height * fresh.columns());
      pending =
          pending.beside(
              Matrices.images(targets, sideBySide).stream()
                  .map(image -> image.reshape(fresh.rows(), fresh.columns()))
                  .toList());
    }
  }

  void keep(int[] columns) {
    pending = Matrices.columns(pending, columns);
  }
}
