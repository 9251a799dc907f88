package org.blockform.internal;

import java.util.OptionalInt;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.By;
import org.blockform.Claim;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.InvariantSubspace;
import org.blockform.Subspaces;
import org.blockform.Verdict;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.NoAnswerException;
import org.jspecify.annotations.Nullable;

/** Runs each public call on its backend. */
public final class Jobs {
  private Jobs() {}

  public static BlockForm triangularize(MatrixSet input, Options options, @Nullable By by) {
    throw unwritten();
  }

  public static BlockForm diagonalize(MatrixSet input, Options options, @Nullable By by) {
    throw unwritten();
  }

  public static BlockForm splitBy(MatrixSet input, Options options, Matrix commuting) {
    throw unwritten();
  }

  public static Analysis analyze(MatrixSet input, Options options) {
    throw unwritten();
  }

  public static Subspaces subspaces(MatrixSet input, Options options, OptionalInt dimension) {
    throw unwritten();
  }

  public static InvariantSubspace subspace(MatrixSet input, Options options, Matrix columns) {
    throw unwritten();
  }

  public static Commutant commutant(MatrixSet input, Options options, boolean hermitian) {
    throw unwritten();
  }

  public static Equivalence equivalent(MatrixSet input, Options options, MatrixSet other, By by) {
    throw unwritten();
  }

  public static Verdict verify(MatrixSet input, Options options, Claim claim) {
    throw unwritten();
  }

  private static NoAnswerException unwritten() {
    return new NoAnswerException("this call is not implemented yet");
  }
}
