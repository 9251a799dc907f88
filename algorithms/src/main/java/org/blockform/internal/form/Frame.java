package org.blockform.internal.form;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.blockform.BlockType;
import org.blockform.Form;
import org.blockform.spi.FieldMatrix;

/**
 * A candidate block form in two levels, so that no field has to hold all of it: sections of columns
 * over the input's field, and within each section blocks over fields of their own.
 */
public record Frame(Form form, List<FieldMatrix> sections, List<Block> blocks) {
  /**
   * One block.
   *
   * @param coordinates its basis within the section; the identity if it is the whole section
   * @param label the same for blocks that are identical in their bases
   * @param finest whether it is known to split no further
   */
  public record Block(
      int section, FieldMatrix coordinates, int label, boolean finest, BlockType type) {
    public int size() {
      return coordinates.columns();
    }
  }

  /** Numbers the labels as they appear. */
  public Frame {
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Block> numbered = new ArrayList<>();
    for (Block block : blocks) {
      numbers.putIfAbsent(block.label(), numbers.size());
      int label = Objects.requireNonNull(numbers.get(block.label()));
      numbered.add(
          new Block(block.section(), block.coordinates(), label, block.finest(), block.type()));
    }
    blocks = List.copyOf(numbered);
  }

  public List<Integer> sizes() {
    return blocks.stream().map(Block::size).toList();
  }

  public List<Integer> labels() {
    return blocks.stream().map(Block::label).toList();
  }

  public FieldMatrix columns(Block block) {
    FieldMatrix section = sections.get(block.section());
    return block.size() == section.columns() ? section : section.times(block.coordinates());
  }

  /** The indices of the blocks of each class. */
  public List<List<Integer>> classes() {
    return grouped(Block::label, Collections.max(labels()) + 1);
  }

  /** The indices of the blocks of each section. */
  List<List<Integer>> members() {
    return grouped(Block::section, sections.size());
  }

  /** The same blocks in one section. */
  Frame flattened() {
    FieldMatrix identity = sections.get(0).arithmetic().identity(sections.get(0).rows());
    return new Frame(
        form,
        List.of(identity),
        blocks.stream()
            .map(block -> new Block(0, columns(block), block.label(), block.finest(), block.type()))
            .toList());
  }

  private List<List<Integer>> grouped(Function<Block, Integer> key, int count) {
    List<List<Integer>> groups =
        Stream.<List<Integer>>generate(ArrayList::new).limit(count).toList();
    for (int j = 0; j < blocks.size(); j++) {
      groups.get(key.apply(blocks.get(j))).add(j);
    }
    return groups;
  }
}
