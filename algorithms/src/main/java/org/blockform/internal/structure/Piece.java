package org.blockform.internal.structure;

import java.util.List;
import org.blockform.BlockType;
import org.blockform.spi.FieldMatrix;

/**
 * A class of blocks over the field that was asked for.
 *
 * @param type what it would become over the complex numbers; meaningful over the reals
 */
public record Piece(Summand summand, BlockType type) {
  Piece within(FieldMatrix basis) {
    return new Piece(summand.within(List.of(basis)), type);
  }
}
