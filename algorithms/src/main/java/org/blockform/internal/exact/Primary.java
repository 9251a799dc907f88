package org.blockform.internal.exact;

import com.google.common.collect.Lists;
import java.util.List;
import org.blockform.spi.FieldMatrix;
import org.blockform.spi.PrimaryPart;
import org.blockform.spi.Reach;
import org.blockform.spi.Resolution;

/** Primary decompositions of exact matrices. */
final class Primary {
  /** Exact backends ignore it. */
  private static final Resolution EXACT = new Resolution(0, Double.POSITIVE_INFINITY);

  private Primary() {}

  /** Over the matrix's own field; each part is found when the iteration reaches it. */
  static Iterable<PrimaryPart> lazily(FieldMatrix x) {
    return x.primaryParts(Reach.OWN_FIELD, EXACT);
  }

  static List<PrimaryPart> parts(FieldMatrix x) {
    return parts(x, Reach.OWN_FIELD);
  }

  static List<PrimaryPart> parts(FieldMatrix x, Reach reach) {
    return Lists.newArrayList(x.primaryParts(reach, EXACT));
  }

  static int distinctEigenvalues(FieldMatrix x) {
    return parts(x).stream().mapToInt(PrimaryPart::degree).sum();
  }
}
