package org.blockform.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.StringJoiner;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.cli.Request.Wanted;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.ResultWriter;

/** Sends the matrices of a result to Python, but for those that it has or can compute. */
final class ResultFrames {
  /** A dense S of this size takes 2 GB. */
  private static final int LARGEST_DENSE = 16_383;

  /** Past so many entries in all, exact transformed matrices are computed from the rounded S. */
  private static final long TRANSFORMED_ENTRIES = 1L << 25;

  private static final long COMMUTANT_ENTRIES = 1L << 28;

  private final Replies replies;
  private final int id;
  private final Request request;

  ResultFrames(Replies replies, int id, Request request) {
    this.replies = replies;
    this.id = id;
    this.request = request;
  }

  void send(Result result, ResultWriter writer) {
    if (request.wanted() == Wanted.REPORT) {
      return;
    } else if (request.wanted() == Wanted.JSON) {
      replies.text(id, "saved", writer.bytes(Path.of("result.json")));
    } else if (result instanceof BlockForm form) {
      form("", form);
      inputs(result.input());
    } else if (result instanceof Analysis analysis) {
      form("triangular_", analysis.triangular());
      analysis.unitary().ifPresent(form -> form("unitary_", form));
      form("invertible_", analysis.invertible());
      inputs(result.input());
    } else if (result instanceof Equivalence equivalence) {
      equivalence.basis().ifPresent(basis -> matrix("S", basis));
    } else if (result instanceof Commutant commutant) {
      commutant(commutant);
    } else if (result instanceof Subspaces subspaces) {
      for (int k = 0; k < subspaces.minimal().size(); k++) {
        all("minimal" + (k + 1) + "_", subspaces.minimal().get(k).bases());
      }
      for (int k = 0; k < subspaces.listed().size(); k++) {
        matrix("V" + k, subspaces.listed().get(k).basis());
      }
    }
  }

  private void form(String prefix, BlockForm form) {
    MatrixSet input = form.input();
    boolean dense = request.wanted() == Wanted.DENSE && input.dimension() <= LARGEST_DENSE;
    all(prefix + "S", dense ? List.of(form.basis()) : form.factors());
    long entries = form.sizes().stream().mapToLong(size -> (long) size * size).sum();
    boolean fits = dense || entries * input.count() <= TRANSFORMED_ENTRIES;
    // Rounded exact entries are better than any that are computed from the rounded S.
    if (form.isExact() && input.parameters().isEmpty() && (fits || input.modulus().isPresent())) {
      for (int k = 0; k < input.count(); k++) {
        matrix(prefix + "T" + (k + 1), form.transformed(k));
      }
    }
  }

  /** A line for each matrix: its place among the arrays of the request, or −1, and its name. */
  private void inputs(MatrixSet input) {
    IdentityHashMap<Matrix, Integer> places = new IdentityHashMap<>();
    for (Matrix array : request.arrays()) {
      places.put(array, places.size());
    }
    boolean numbers = input.parameters().isEmpty() && input.modulus().isEmpty();
    StringJoiner lines = new StringJoiner("\n");
    for (int k = 0; k < input.count(); k++) {
      int place = places.getOrDefault(input.matrices().get(k), -1);
      lines.add(place + " " + input.names().get(k).replace('\n', ' '));
      if (place < 0 && numbers) {
        matrix("A" + (k + 1), input.matrices().get(k));
      }
    }
    replies.text(id, "inputs", lines.toString().getBytes(UTF_8));
  }

  private void commutant(Commutant commutant) {
    double n = commutant.input().dimension();
    if ((double) commutant.dimension() * n * n > COMMUTANT_ENTRIES) {
      throw new InvalidInputException(
          "a basis of %d such matrices is past the limit of %d entries; give basis=False"
              .formatted(commutant.dimension(), COMMUTANT_ENTRIES));
    }
    all("X", commutant.basis());
  }

  private void all(String prefix, List<Matrix> matrices) {
    for (int k = 0; k < matrices.size(); k++) {
      matrix(prefix + (k + 1), matrices.get(k));
    }
  }

  private void matrix(String name, Matrix matrix) {
    Interrupts.check();
    replies.matrix(id, name, matrix);
  }
}
