package org.blockform.internal.answer;

import java.util.List;
import org.blockform.Result;
import org.blockform.core.MatrixSet;

/** What {@link Result} asks for. */
public record Facts(
    MatrixSet input,
    String backend,
    String over,
    boolean isExact,
    double tolerance,
    long seed,
    double seconds,
    List<String> notes) {}
