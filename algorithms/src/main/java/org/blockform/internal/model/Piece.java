package org.blockform.internal.model;

import java.util.List;
import org.blockform.BlockType;
import org.blockform.internal.linear.Action;
import org.blockform.spi.FieldMatrix;

/**
 * A class of blocks over the field that was asked for.
 *
 * @param type what it would become over the complex numbers; meaningful over the reals
 */
public record Piece(Summand summand, BlockType type) {
  /** An action that stays whole. */
  public static List<Piece> whole(Action action, Certificate certificate, BlockType type) {
    return List.of(new Piece(Summand.whole(action, certificate), type));
  }

  public Piece within(FieldMatrix basis) {
    return new Piece(summand.within(List.of(basis)), type);
  }
}
