package org.blockform;

import java.util.List;
import org.blockform.core.MatrixSet;

/** What every answer tells about how it was found. Immutable, and safe for several threads. */
public interface Result {
  /** {@return the matrices that it is about} */
  MatrixSet input();

  /** {@return the name of the backend that computed it} */
  String backend();

  /** {@return {@code complex}, {@code real}, {@code rational}, or the backend's own field} */
  String over();

  /** {@return whether the arithmetic was exact} */
  boolean isExact();

  /** {@return the relative tolerance; 0 in exact arithmetic} */
  double tolerance();

  /** {@return the seed of the random choices} */
  long seed();

  /** {@return the time from the matrices to the verified answer, without loading libraries} */
  double seconds();

  /** {@return warnings and reasons, a sentence each, for a person to read} */
  List<String> notes();
}
