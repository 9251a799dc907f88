package org.blockform.floating.internal;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.blockform.floating.internal.dense.Complex;
import org.blockform.floating.internal.dense.Dense;
import org.blockform.floating.internal.spectral.Spectrum;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;
import org.blockform.spi.Span;

/** One cluster of a {@link Spectrum}, its conjugate, or the two together. */
final class FloatingPart implements PrimaryPart {
  private enum Kind {
    CLUSTER,
    CONJUGATE,
    BOTH
  }

  private final FloatingMatrix source;
  private final Spectrum spectrum;
  private final int index;
  private final Kind kind;
  private final Supplier<Span> space = Suppliers.memoize(this::findSpace);
  private final Supplier<FieldMatrix> vector = Suppliers.memoize(() -> findVector(false));
  private final Supplier<FieldMatrix> transposedVector = Suppliers.memoize(() -> findVector(true));

  private FloatingPart(FloatingMatrix source, Spectrum spectrum, int index, Kind kind) {
    this.source = source;
    this.spectrum = spectrum;
    this.index = index;
    this.kind = kind;
  }

  static List<PrimaryPart> allOf(FloatingMatrix matrix, Reach reach, Resolution resolution) {
    if (matrix.rows() == 0) {
      return List.of();
    }
    Spectrum spectrum = new Spectrum(matrix.arithmetic().algebra(), matrix.dense(), resolution);
    List<PrimaryPart> parts = new ArrayList<>();
    for (int index = 0; index < spectrum.count(); index++) {
      if (!spectrum.isPaired(index)) {
        parts.add(new FloatingPart(matrix, spectrum, index, Kind.CLUSTER));
      } else if (matrix.isHeldOverComplex() || reach == Reach.COMPLEX) {
        parts.add(new FloatingPart(matrix, spectrum, index, Kind.CLUSTER));
        parts.add(new FloatingPart(matrix, spectrum, index, Kind.CONJUGATE));
      } else {
        parts.add(new FloatingPart(matrix, spectrum, index, Kind.BOTH));
      }
    }
    return List.copyOf(parts);
  }

  @Override
  public FieldMatrix factor() {
    Complex root = spectrum.mean(index);
    if (kind == Kind.BOTH) {
      double squaredModulus = root.times(root.conjugate()).re();
      return held(Dense.real(3, 1, new double[] {squaredModulus, -2 * root.re(), 1}));
    }
    return held(Dense.above(List.of(Dense.scalar(root.negate()), Dense.scalar(Complex.ONE))));
  }

  @Override
  public int degree() {
    return kind == Kind.BOTH ? 2 : 1;
  }

  @Override
  public int multiplicity() {
    return spectrum.size(index);
  }

  @Override
  public Span space() {
    return space.get();
  }

  @Override
  public FieldMatrix vector() {
    return vector.get();
  }

  @Override
  public FieldMatrix transposedVector() {
    return transposedVector.get();
  }

  private Span findSpace() {
    FieldMatrix basis =
        held(kind == Kind.BOTH ? spectrum.realBasis(index) : spectrum.basis(index, false));
    return new Span(basis, basis.adjoint());
  }

  private FieldMatrix findVector(boolean transposed) {
    return held(
        kind == Kind.BOTH
            ? spectrum.realVector(index, transposed)
            : spectrum.eigenvector(index, transposed));
  }

  private FieldMatrix held(Dense ofCluster) {
    boolean extended = kind != Kind.BOTH && spectrum.isPaired(index);
    return new FloatingMatrix(
        source.arithmetic(),
        kind == Kind.CONJUGATE ? ofCluster.conjugate() : ofCluster,
        source.isHeldOverComplex() || extended);
  }
}
