package org.blockform.internal.query;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.Over;
import org.blockform.core.Value;
import org.blockform.internal.form.Inputs;
import org.blockform.internal.form.Verified;
import org.blockform.internal.linear.Action;
import org.blockform.internal.linear.Context;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.linear.Spans;
import org.blockform.internal.structure.Intertwiners;
import org.blockform.spi.FieldMatrix;

/** The maps between the blocks of a diagonal form that commute with the set. */
final class BlockMaps {
  private final Verified form;
  private final Inputs inputs;
  private final Context context;
  private final List<List<Integer>> classes;
  private final int[] starts;
  private final Supplier<FieldMatrix> inverse;

  /** Each class under a few generators, which is enough to show that there is no map. */
  private final List<Action> sampled = new ArrayList<>();

  private final boolean star;
  private final boolean semisimple;

  BlockMaps(Verified form, Inputs inputs, Context context) {
    this.form = form;
    this.inputs = inputs;
    this.context = context;
    classes = form.frame().classes();
    starts = Matrices.starts(form.frame().sizes());
    inverse =
        Suppliers.memoize(
            () ->
                Matrices.inverse(
                    Matrices.beside(
                        IntStream.range(0, form.frame().blocks().size())
                            .mapToObj(form::columns)
                            .toList())));
    star = form.frame().form() == Form.UNITARY;
    Action sample = inputs.sample(4, List.of(), context);
    semisimple = star || (inputs.isCoveredBy(4) && sample.isNormal(context));
    classes.forEach(members -> sampled.add(restricted(sample, members.get(0))));
  }

  List<CommutantAnswer.Run> all() {
    List<CommutantAnswer.Run> runs = new ArrayList<>();
    for (int a = 0; a < classes.size(); a++) {
      context.observer().progress("solving for maps", a, classes.size());
      for (int b = 0; b < classes.size(); b++) {
        List<FieldMatrix> maps = maps(a, b);
        List<Integer> from = classes.get(a);
        List<Integer> to = classes.get(b);
        if (!maps.isEmpty()) {
          runs.add(
              new CommutantAnswer.Run(
                  (long) maps.size() * from.size() * to.size(),
                  index -> {
                    int pair = (int) (index / maps.size());
                    FieldMatrix x =
                        embedded(
                            maps.get((int) (index % maps.size())),
                            from.get(pair % from.size()),
                            to.get(pair / from.size()));
                    return context.isFloating() ? x : Spans.primitive(x);
                  }));
        }
      }
    }
    return runs;
  }

  /** X + X* for each map X, and over the complex numbers also i(X − X*). */
  List<CommutantAnswer.Run> hermitian() {
    int phases = context.over() == Over.COMPLEX ? 2 : 1;
    List<CommutantAnswer.Run> runs = new ArrayList<>();
    for (int a = 0; a < classes.size(); a++) {
      List<FieldMatrix> maps = maps(a, a);
      List<Integer> copies = classes.get(a);
      int perPair = phases * maps.size();
      for (int i = 0; i < copies.size(); i++) {
        int block = copies.get(i);
        List<Integer> own = independent(maps, block, perPair);
        List<Integer> later = copies.subList(i + 1, copies.size());
        runs.add(
            new CommutantAnswer.Run(
                own.size(), index -> part(maps, own.get((int) index), block, block)));
        runs.add(
            new CommutantAnswer.Run(
                (long) later.size() * perPair,
                index ->
                    part(
                        maps, (int) (index % perPair), block, later.get((int) (index / perPair)))));
      }
    }
    return runs;
  }

  /**
   * On one block the Hermitian parts overlap; independence over the field is independence over R.
   */
  private List<Integer> independent(List<FieldMatrix> maps, int block, int count) {
    if (maps.size() == 1) {
      return List.of(0);
    }
    // The maps of a finest block form a division algebra, so one vector tells them apart.
    FieldMatrix columns = form.columns(block);
    FieldMatrix probe =
        (form.frame().blocks().get(block).finest() && !context.isFloating())
            ? Matrices.columns(columns, 0, 1)
            : columns;
    List<Integer> chosen = new ArrayList<>();
    List<FieldMatrix> vectors = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      vectors.add(Matrices.vec(part(maps, k, block, block).times(probe)));
      if (Matrices.beside(vectors).span(0.05).dimension() == vectors.size()) {
        chosen.add(k);
      } else {
        vectors.remove(vectors.size() - 1);
      }
    }
    return chosen;
  }

  private FieldMatrix part(List<FieldMatrix> maps, int index, int from, int to) {
    FieldMatrix x = embedded(maps.get(index % maps.size()), from, to);
    x = context.isFloating() ? x : Spans.primitive(x);
    return index < maps.size()
        ? x.plus(x.adjoint()).scaledBy(from == to && maps.size() == 1 ? 0.5 : 1)
        : x.minus(x.adjoint()).scaledBy(Matrices.scalar(context.arithmetic(), Value.I));
  }

  private FieldMatrix embedded(FieldMatrix map, int from, int to) {
    return form.columns(to)
        .times(map.times(Matrices.rows(inverse.get(), starts[from], map.columns())));
  }

  private List<FieldMatrix> maps(int a, int b) {
    Action from = sampled.get(a);
    Action to = sampled.get(b);
    boolean lines = from.dimension() == 1 && to.dimension() == 1;
    if (a != b && (semisimple || lines)) {
      return List.of();
    }
    List<FieldMatrix> maps = lines ? List.of() : Intertwiners.confirmed(from, to, context);
    if (maps.size() > (a == b ? 1 : 0) && !inputs.isCoveredBy(4)) {
      Action source = restricted(inputs.action(), classes.get(a).get(0));
      maps =
          Intertwiners.confirmed(
              source,
              a == b ? source : restricted(inputs.action(), classes.get(b).get(0)),
              context);
    }
    return a == b && maps.size() <= 1 ? List.of(from.identity()) : maps;
  }

  private Action restricted(Action action, int block) {
    return action.withStar(star).on(Spans.withBasis(form.columns(block)));
  }
}
