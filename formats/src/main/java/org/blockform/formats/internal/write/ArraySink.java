package org.blockform.formats.internal.write;

import java.io.IOException;
import java.util.List;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;

/** A file of named arrays. {@link #put} gives {@code .npz} and {@code .mat} the same names. */
interface ArraySink {
  void scalar(String name, long value) throws IOException;

  void integers(String name, List<? extends Number> values) throws IOException;

  /** With {@code residues}, the entries are integers modulo a prime. */
  void dense(String name, Matrix matrix, boolean residues) throws IOException;

  void sparse(String name, Matrix matrix) throws IOException;

  /** Writes one array at a time, so that no two transformed matrices are held at once. */
  default void put(Result result) throws IOException {
    boolean residues = result.input().modulus().isPresent();
    if (result instanceof BlockForm form) {
      put("", form);
    } else if (result instanceof Analysis analysis) {
      for (BlockForm form : Shapes.forms(analysis)) {
        put(Shapes.word(form.form()) + "_", form);
      }
    } else if (result instanceof Equivalence equivalence) {
      scalar("equivalent", equivalence.isEquivalent() ? 1 : 0);
      if (equivalence.basis().isPresent()) {
        dense("S", equivalence.basis().get(), residues);
      }
    } else if (result instanceof Commutant commutant) {
      scalar("dimension", commutant.dimension());
      putAll("X", Shapes.savedBasis(commutant), residues);
    } else if (result instanceof Subspaces subspaces) {
      scalar("finite", subspaces.isFinite() ? 1 : 0);
      scalar("complete", subspaces.isComplete() ? 1 : 0);
      for (int k = 0; k < subspaces.minimal().size(); k++) {
        putAll("minimal" + (k + 1) + "_", subspaces.minimal().get(k).bases(), residues);
      }
      for (int k = 0; k < subspaces.listed().size(); k++) {
        dense("V" + k, subspaces.listed().get(k).basis(), residues);
      }
    }
    if (residues) {
      scalar("modulus", result.input().modulus().getAsLong());
    }
  }

  private void put(String prefix, BlockForm form) throws IOException {
    boolean residues = form.input().modulus().isPresent();
    dense(prefix + "S", form.basis(), residues);
    integers(prefix + "sizes", form.sizes());
    integers(prefix + "classes", form.classes());
    boolean compact = Shapes.isLargeAndSparse(form.input());
    for (int k = 0; k < form.input().count(); k++) {
      Interrupts.check();
      Matrix matrix = form.transformed(k);
      if (compact && Shapes.isMostlyZero(matrix)) {
        sparse(prefix + "T" + (k + 1), matrix);
      } else {
        dense(prefix + "T" + (k + 1), matrix, residues);
      }
    }
  }

  private void putAll(String prefix, List<Matrix> matrices, boolean residues) throws IOException {
    for (int k = 0; k < matrices.size(); k++) {
      dense(prefix + (k + 1), matrices.get(k), residues);
    }
  }

  /** Refuses what no double holds: a symbol, or an exact number past 1e308. */
  static double finite(double part) {
    if (!Double.isFinite(part)) {
      throw new InvalidInputException(
          "an entry of the result has no floating-point value; save it as .json");
    }
    return part;
  }
}
