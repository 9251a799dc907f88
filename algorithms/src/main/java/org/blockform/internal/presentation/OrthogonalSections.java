package org.blockform.internal.presentation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.blockform.Form;
import org.blockform.core.Matrix;
import org.blockform.internal.check.Refuted;
import org.blockform.internal.linear.Matrices;
import org.blockform.internal.model.Frame;
import org.blockform.spi.FieldMatrix;

/** Makes the sections of an exact form orthogonal, over the input's field, then their blocks. */
final class OrthogonalSections {
  final List<FieldMatrix> columns = new ArrayList<>();
  final List<FieldMatrix> grams = new ArrayList<>();
  final List<OrthogonalSection> sections = new ArrayList<>();

  /** For each section, whether the adjoints keep its blocks too, so that no entry joins them. */
  final List<Boolean> closed = new ArrayList<>();

  private final ExactForm form;
  private final Decimals decimals;

  /** By section and precision. */
  private final Map<List<Integer>, OrthogonalSection> computed = new ConcurrentHashMap<>();

  OrthogonalSections(ExactForm form, Decimals decimals) throws Refuted {
    this.form = form;
    this.decimals = decimals;
    FieldMatrix products = form.basis.adjointTimes(form.basis);
    for (int s = 0; s < form.members.size(); s++) {
      form.progress.report("orthogonalising", s, form.members.size());
      FieldMatrix section = orthogonalised(s, products);
      columns.add(section);
      grams.add(section.adjointTimes(section));
      closed.add(
          form.frame.form() == Form.UNITARY || form.verified.isKeptByAdjoints(s, grams.get(s)));
      int classes = (int) blocks(s).stream().mapToInt(Frame.Block::label).distinct().count();
      int index = s;
      sections.add(
          decimals.compute(
              closed.get(s) || classes <= OrthogonalSection.MAX_EXACT_CLASSES,
              numbers -> in(index, numbers),
              OrthogonalSection::values));
    }
  }

  /**
   * One section in other numbers. Inequivalent blocks that the adjoints keep are orthogonal
   * (Schur).
   */
  OrthogonalSection in(int s, Decimals.Numbers numbers) {
    return computed.computeIfAbsent(
        List.of(s, numbers.precision()),
        key ->
            new OrthogonalSection(columns.get(s), grams.get(s), blocks(s), closed.get(s), numbers));
  }

  /** A diagonal block; decimals are computed anew, to be sure of their digits. */
  Matrix block(int s, int j, FieldMatrix matrix) {
    OrthogonalSection section = sections.get(s);
    return section.numbers.areExact()
        ? section.block(j, matrix)
        : decimals.compute(false, numbers -> in(s, numbers).block(j, matrix));
  }

  private FieldMatrix orthogonalised(int s, FieldMatrix products) throws Refuted {
    int before = form.starts[s];
    FieldMatrix section = form.frame.sections().get(s);
    FieldMatrix overlap = products.block(0, before, before, section.columns());
    if (overlap.isZero()) {
      return section;
    }
    int first = form.members.get(s).get(0);
    if (IntStream.range(0, s).anyMatch(other -> form.lastBlock(other) > first)) {
      throw new Refuted("the blocks are not orthogonal");
    }
    return section.minus(
        Matrices.columns(form.basis, 0, before)
            .times(Matrices.solve(products.block(0, 0, before, before), overlap)));
  }

  private List<Frame.Block> blocks(int s) {
    return form.members.get(s).stream().map(form.frame.blocks()::get).toList();
  }
}
