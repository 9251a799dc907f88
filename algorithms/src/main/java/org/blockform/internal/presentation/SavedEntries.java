package org.blockform.internal.presentation;

import java.util.List;
import org.blockform.Claim;
import org.blockform.core.Matrix;
import org.blockform.core.Value;
import org.blockform.core.internal.Interrupts;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.check.Verified;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Progress;
import org.blockform.spi.Arithmetic;

/** Compares a saved exact S and its blocks with those that its checked subspaces give. */
public final class SavedEntries {
  private SavedEntries() {}

  public static void compare(Claim claim, Verified form) throws Refuted {
    Arithmetic arithmetic = form.inputs().arithmetic();
    Presentation rebuilt = Presentation.of(form, claim.by(), claim.digits(), Progress.SILENT);
    compare(claim.basis(), rebuilt.basis(), "S", arithmetic);
    for (int k = 0; k < claim.blocks().size(); k++) {
      List<Matrix> blocks = rebuilt.blocks(k);
      for (int j = 0; j < blocks.size(); j++) {
        String what = "block " + (j + 1) + " of " + form.inputs().all().get(k).name();
        compare(claim.blocks().get(k).get(j), blocks.get(j), what, arithmetic);
      }
    }
  }

  private static void compare(Matrix saved, Matrix rebuilt, String what, Arithmetic arithmetic)
      throws Refuted {
    for (int i = 0; i < saved.rows(); i++) {
      Interrupts.check();
      for (int j = 0; j < saved.columns(); j++) {
        if (!areEqual(saved.get(i, j), rebuilt.get(i, j), arithmetic)) {
          throw new Refuted("row " + (i + 1) + ", column " + (j + 1) + " of " + what + " is wrong");
        }
      }
    }
  }

  private static boolean areEqual(Value a, Value b, Arithmetic arithmetic) {
    if (a.equals(b) || a.toString().equals(b.toString())) {
      return true;
    }
    double distance = Math.hypot(a.real() - b.real(), a.imaginary() - b.imaginary());
    boolean far =
        arithmetic.embedding().isPresent()
            && distance > 1e-6 * Math.hypot(b.real(), b.imaginary()) + 1e-20;
    return !far && Matrices.scalar(arithmetic, a.minus(b)).isZero();
  }
}
