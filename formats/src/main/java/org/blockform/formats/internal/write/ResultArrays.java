package org.blockform.formats.internal.write;

import java.io.IOException;
import java.util.List;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Commutant;
import org.blockform.Equivalence;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.core.Matrix;
import org.blockform.core.internal.Interrupts;
import org.blockform.formats.Network;
import org.blockform.internal.answer.FormAnswer;

/** Gives the arrays of {@code .npz} and {@code .mat} the same names. */
final class ResultArrays {
  private final ArraySink sink;
  private final Saving saving;
  private final boolean withTransformed;
  private final boolean residues;

  ResultArrays(ArraySink sink, Saving saving, boolean withTransformed) {
    this.sink = sink;
    this.saving = saving;
    this.withTransformed = withTransformed;
    residues = saving.result().input().modulus().isPresent();
  }

  /** Writes one array at a time, so that no two transformed matrices are held at once. */
  void write() throws IOException {
    Result result = saving.result();
    if (result instanceof BlockForm form) {
      put("", form);
    } else if (result instanceof Analysis analysis) {
      for (BlockForm form : Shapes.forms(analysis)) {
        put(Shapes.word(form.form()) + "_", form);
      }
    } else if (result instanceof Equivalence equivalence) {
      sink.scalar("equivalent", equivalence.isEquivalent() ? 1 : 0);
      if (equivalence.basis().isPresent()) {
        put("S", equivalence.basis().get());
      }
    } else if (result instanceof Commutant commutant) {
      sink.scalar("dimension", commutant.dimension());
      putAll("X", Shapes.savedBasis(commutant));
    } else if (result instanceof Subspaces subspaces) {
      sink.scalar("finite", subspaces.isFinite() ? 1 : 0);
      sink.scalar("complete", subspaces.isComplete() ? 1 : 0);
      for (int k = 0; k < subspaces.minimal().size(); k++) {
        putAll("minimal" + (k + 1) + "_", subspaces.minimal().get(k).bases());
      }
      for (int k = 0; k < subspaces.listed().size(); k++) {
        put("V" + k, subspaces.listed().get(k).basis());
      }
    }
    if (residues) {
      sink.scalar("modulus", result.input().modulus().getAsLong());
    }
    if (saving.network().isPresent()) {
      put(saving.network().get());
    }
  }

  private void put(String prefix, BlockForm form) throws IOException {
    boolean factored = saving.isFactored();
    if (factored) {
      sink.scalar(prefix + "factors", form.factors().size());
      putAll(prefix + "S", form.factors());
    } else {
      put(prefix + "S", form.basis());
    }
    if (form.symmetry().isPresent()) {
      List<Matrix> generators = form.symmetry().get().generators();
      sink.scalar(prefix + "generators", generators.size());
      for (int k = 0; k < generators.size(); k++) {
        sink.sparse(prefix + "G" + (k + 1), generators.get(k));
      }
    }
    sink.integers(prefix + "sizes", form.sizes());
    sink.integers(prefix + "classes", form.classes());
    boolean compact = Shapes.isLargeAndSparse(form.input());
    for (int k = 0; k < form.input().count() && withTransformed && !factored; k++) {
      Interrupts.check();
      Matrix matrix = FormAnswer.inDoubles(form, k);
      if (compact && Shapes.isMostlyZero(matrix)) {
        sink.sparse(prefix + "T" + (k + 1), matrix);
      } else {
        put(prefix + "T" + (k + 1), matrix);
      }
    }
    List<List<Integer>> supports = saving.supports(form);
    if (!supports.isEmpty()) {
      sink.integers(prefix + "support_sizes", supports.stream().map(List::size).toList());
      sink.integers(prefix + "supports", supports.stream().flatMap(List::stream).toList());
    }
  }

  private void put(Network network) throws IOException {
    sink.texts("nodes", network.nodes());
    if (!network.clusters().isEmpty()) {
      sink.integers("clusters", network.clusters());
      sink.texts("cluster_names", network.clusterNames());
    }
  }

  private void put(String name, Matrix matrix) throws IOException {
    if (saving.isSparse()) {
      sink.sparse(name, matrix);
    } else {
      sink.dense(name, matrix, residues);
    }
  }

  private void putAll(String prefix, List<Matrix> matrices) throws IOException {
    for (int k = 0; k < matrices.size(); k++) {
      put(prefix + (k + 1), matrices.get(k));
    }
  }
}
