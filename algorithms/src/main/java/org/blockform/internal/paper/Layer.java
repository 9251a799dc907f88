package org.blockform.internal.paper;

import java.util.List;
import org.blockform.internal.model.Flag;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Summand;

/**
 * One factor of a triangular form over the input's field.
 *
 * @param factor in whose columns the action is that of the first factor of its class
 * @param label the same for equivalent factors
 * @param pieces its blocks over the field that was asked for, in these columns, ascending
 */
public record Layer(Flag.Factor factor, int label, List<Piece> pieces) {
  /** Each copy of each piece on its own. */
  List<Summand> blocks() {
    return pieces.stream()
        .map(Piece::summand)
        .flatMap(piece -> piece.copies().stream().map(copy -> piece.withCopies(List.of(copy))))
        .toList();
  }

  int dimension() {
    return factor.action().dimension();
  }

  public static List<Integer> sizes(List<Layer> layers) {
    return layers.stream()
        .flatMap(layer -> layer.blocks().stream())
        .map(Summand::dimension)
        .toList();
  }
}
