package org.blockform.internal.search;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.blockform.Form;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.ZeroPattern;
import org.blockform.internal.model.Frame;
import org.blockform.internal.model.Progress;
import org.blockform.internal.model.Splitter;
import org.blockform.internal.model.Summand;
import org.blockform.internal.paper.AlgorithmA;
import org.blockform.internal.paper.AlgorithmB;
import org.blockform.internal.paper.AlgorithmC;
import org.blockform.internal.paper.Layer;
import org.jspecify.annotations.Nullable;

/** A few generators for the set, and what the three forms of them have in common. */
public final class Start {
  final Action action;
  private final ZeroPattern zeros;
  private final Progress progress;
  private @Nullable Boolean normal;
  private @Nullable List<Summand> orthogonal;

  public Start(Action action, ZeroPattern zeros, Progress progress) {
    this.action = action;
    this.zeros = zeros;
    this.progress = progress;
  }

  /**
   * A candidate form.
   *
   * @param shared a new splitter for each shared step, so that no form depends on those before it
   */
  Frame frame(Form form, Problem problem, Splitter splitter, Supplier<Splitter> shared) {
    // The adjoint of a normal matrix is a polynomial in it, so then the three forms are one.
    if (form == Form.UNITARY || isNormal(shared)) {
      return Frames.diagonal(form, orthogonal(shared), splitter, progress);
    }
    Supplier<List<Summand>> summands =
        () -> new AlgorithmC(splitter, progress).summands(action, zeros, () -> orthogonal(shared));
    if (form == Form.INVERTIBLE) {
      return Frames.diagonal(form, summands.get(), splitter, progress);
    }
    List<Layer> layers = new AlgorithmA(splitter, progress).layers(action, zeros);
    Frame frame = Frames.triangular(layers);
    if (layers.size() == 1
        || layers.stream().allMatch(layer -> Set.copyOf(Layer.sizes(List.of(layer))).size() == 1)) {
      return frame;
    }
    // Over the reals one section can hold blocks of two sizes; only a direct sum can sort those.
    Frame direct = Frames.diagonal(form, summands.get(), splitter, progress);
    return direct.blocks().size() == frame.blocks().size() && !direct.sizes().equals(frame.sizes())
        ? direct.flattened()
        : frame;
  }

  synchronized boolean isNormal(Supplier<Splitter> splitter) {
    normal = normal == null ? splitter.get().isNormal(action) : normal;
    return normal;
  }

  private synchronized List<Summand> orthogonal(Supplier<Splitter> splitter) {
    orthogonal =
        orthogonal == null
            ? new AlgorithmB(splitter.get(), progress).summands(action, zeros)
            : orthogonal;
    return orthogonal;
  }
}
