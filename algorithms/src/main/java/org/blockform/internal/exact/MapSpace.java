package org.blockform.internal.exact;

import com.google.common.primitives.Ints;
import java.util.List;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Words;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.Span;

/** The matrices X with BₖX = XAₖ for all k: Hom(A, B), and for A = B the commutant. */
interface MapSpace {
  /**
   * The traces tr(gᵢfⱼ) for maps f of one basis and maps g back. Those left out are zero. In
   * characteristic 0, f passes a summand on exactly when one of its traces is not zero.
   *
   * @param backs the index of each row's g
   * @param forwards the index of each column's f
   */
  record Pairing(List<Integer> backs, List<Integer> forwards, FieldMatrix traces) {}

  /** A basis that is proven to be one. */
  List<FieldMatrix> basis();

  /** Hom(B, A), by the same route. */
  MapSpace reversed();

  /** The pairing with the {@link #reversed} space, or in a commutant with itself. */
  default Pairing pairing(MapSpace back) {
    return new Pairing(
        Ints.asList(Matrices.range(back.basis().size())),
        Ints.asList(Matrices.range(basis().size())),
        Words.tracesOfProducts(back.basis(), basis()));
  }

  /** Direct summands that sparse commuting matrices give; empty if there are none. */
  default List<Span> peeled() {
    return List.of();
  }

  /** A few commuting matrices that tend to have several eigenvalues, and need no basis. */
  default Iterable<FieldMatrix> likelySplitters() {
    return List.of();
  }
}
