package org.blockform.core.internal;

import java.util.List;
import java.util.Optional;
import org.blockform.spi.Arithmetic;
import org.blockform.spi.FieldMatrix;

/** A space of maps from which floating ones can be had to the last digit. */
public interface AccurateMaps {
  int dimension();

  /** A basis, whose matrices are made when they are read. */
  List<FieldMatrix> basis(Arithmetic floating);

  /** A map for each matrix, by a projection: a matrix that is nearly a map is changed little. */
  List<FieldMatrix> completed(List<FieldMatrix> matrices);

  /**
   * In a commutant: an orthonormal basis for the image of a high power of the completed matrix;
   * empty if its eigenvalues do not set one apart.
   *
   * @param matrix nearly commuting, with eigenvalues near 0 and 1
   * @param start random columns, one for each eigenvalue near 1
   */
  Optional<FieldMatrix> stableImage(FieldMatrix matrix, FieldMatrix start);
}
