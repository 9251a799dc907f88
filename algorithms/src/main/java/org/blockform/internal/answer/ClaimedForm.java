package org.blockform.internal.answer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.blockform.BlockType;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Finest;
import org.blockform.Form;
import org.blockform.core.Matrix;

/** A claim as plain values, from an answer or from a file. */
public record ClaimedForm(
    Form form,
    By by,
    String backend,
    String over,
    OptionalLong modulus,
    double tolerance,
    OptionalInt digits,
    Finest finest,
    List<Integer> sizes,
    List<Integer> classes,
    List<BlockType> types,
    Matrix basis,
    List<List<Matrix>> blocks,
    Optional<Claim.Witness> witness)
    implements Claim {}
