package org.blockform.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.blockform.Form;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Piece;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.internal.paper.Layer;
import org.blockform.spi.FieldMatrix;

/** Lays out what the paper's algorithms found as a candidate form. */
final class Frames {
  private Frames() {}

  /** The blocks of some classes of summands, over the field that was asked for. */
  static Frame diagonal(Form form, List<Summand> found, Splitter splitter, Progress progress) {
    List<Summand> summands = splitter.settled(found, form, progress);
    List<FieldMatrix> sections = new ArrayList<>();
    List<List<Frame.Block>> classes = new ArrayList<>();
    for (int k = 0; k < summands.size(); k++) {
      progress.report("extending the field", k, summands.size());
      Summand summand = summands.get(k);
      for (Piece piece : splitter.extend(summand.action(), summand.certificate())) {
        List<Frame.Block> copies = new ArrayList<>();
        for (int copy = 0; copy < summand.copies().size(); copy++) {
          copies.addAll(blocks(piece, sections.size() + copy, classes.size()));
        }
        classes.add(copies);
      }
      sections.addAll(summand.copies());
    }
    return Frame.ascending(form, sections, classes);
  }

  static Frame triangular(List<Layer> layers) {
    List<Frame.Block> blocks = new ArrayList<>();
    int most = layers.stream().mapToInt(layer -> layer.pieces().size()).max().orElseThrow();
    for (int s = 0; s < layers.size(); s++) {
      Layer layer = layers.get(s);
      for (int p = 0; p < layer.pieces().size(); p++) {
        blocks.addAll(blocks(layer.pieces().get(p), s, layer.label() * most + p));
      }
    }
    return new Frame(
        Form.TRIANGULAR, layers.stream().map(layer -> layer.factor().columns()).toList(), blocks);
  }

  private static List<Frame.Block> blocks(Piece piece, int section, int label) {
    Summand summand = piece.summand();
    return summand.copies().stream()
        .map(copy -> new Frame.Block(section, copy, label, summand.certificate(), piece.type()))
        .toList();
  }
}
