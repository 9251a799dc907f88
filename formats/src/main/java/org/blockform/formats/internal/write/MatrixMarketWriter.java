package org.blockform.formats.internal.write;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.blockform.BlockForm;
import org.blockform.core.Matrix;
import org.blockform.core.NonZeros;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.Network;

/** Writes the S of a block form as Matrix Market, with the rest of the structure in comments. */
final class MatrixMarketWriter {
  /** The format allows 1,024 characters in a line. */
  private static final int NUMBERS_IN_LINE = 32;

  private final Writer out;
  private final boolean residues;
  private final boolean real;

  private MatrixMarketWriter(Writer out, BlockForm form) {
    this.out = out;
    residues = form.input().modulus().isPresent();
    real = form.basis().isReal();
  }

  static void write(Saving saving, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    BlockForm form = (BlockForm) saving.result();
    MatrixMarketWriter writer = new MatrixMarketWriter(out, form);
    writer.header(form, saving);
    if (saving.isSparse()) {
      writer.coordinates(form.basis());
    } else {
      writer.array(form.basis());
    }
    out.flush();
  }

  private void header(BlockForm form, Saving saving) throws IOException {
    String layout = saving.isSparse() ? "coordinate " : "array ";
    String field = residues ? "integer" : real ? "real" : "complex";
    out.write("%%MatrixMarket matrix " + layout + field + " general\n");
    if (residues) {
      comments("modulus", List.of(form.input().modulus().getAsLong()), 1);
    }
    comments("sizes", form.sizes(), NUMBERS_IN_LINE);
    comments("classes", form.classes(), NUMBERS_IN_LINE);
    if (saving.network().isPresent()) {
      Network network = saving.network().get();
      comments("node", network.nodes(), 1);
      comments("clusters", network.clusters(), NUMBERS_IN_LINE);
    }
  }

  private void comments(String key, List<?> values, int inLine) throws IOException {
    for (int k = 0; k < values.size(); k++) {
      out.write((k % inLine == 0 ? "% " + key + " " : " ") + values.get(k));
      out.write(k % inLine == inLine - 1 || k == values.size() - 1 ? "\n" : "");
    }
  }

  private void coordinates(Matrix basis) throws IOException {
    NonZeros entries = basis.nonZeros();
    out.write(basis.rows() + " " + basis.columns() + " " + entries.count() + "\n");
    for (int column = 0; column < basis.columns(); column++) {
      Interrupts.check();
      for (int entry = entries.start(column); entry < entries.start(column + 1); entry++) {
        out.write((entries.row(entry) + 1) + " " + (column + 1) + " ");
        number(entries.real(entry), entries.imaginary(entry));
      }
    }
  }

  private void array(Matrix basis) throws IOException {
    out.write(basis.rows() + " " + basis.columns() + "\n");
    for (int column = 0; column < basis.columns(); column++) {
      Interrupts.check();
      for (int row = 0; row < basis.rows(); row++) {
        number(basis.get(row, column).real(), real ? 0 : basis.get(row, column).imaginary());
      }
    }
  }

  private void number(double realPart, double imaginaryPart) throws IOException {
    out.write(part(realPart) + (real ? "\n" : " " + part(imaginaryPart) + "\n"));
  }

  private String part(double part) {
    return residues
        ? Long.toString((long) part)
        : NumberOutput.toString(ArraySink.finite(part), /* useFastWriter= */ true);
  }
}
