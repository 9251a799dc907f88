package org.blockform.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.blockform.BlockType;
import org.blockform.Form;
import org.blockform.internal.linear.Matrices;
import org.blockform.spi.FieldMatrix;

/**
 * A candidate block form in two levels, so that no field has to hold all of it: sections of columns
 * over the input's field, and within each section blocks over fields of their own.
 *
 * @param outer unitary factors of a floating S that stand in front of the sections
 * @param maps for each copy that is not identical to the first of its class, a T with Bⱼ·T = T·B₁
 */
public record Frame(
    Form form,
    List<FieldMatrix> sections,
    List<Block> blocks,
    Basis outer,
    Map<Integer, FieldMatrix> maps) {
  /**
   * One block.
   *
   * @param coordinates its basis within the section; the identity if it is the whole section
   * @param label the same for the copies of a class
   */
  public record Block(
      int section, FieldMatrix coordinates, int label, Certificate certificate, BlockType type) {
    /** A block of which nothing is known but its place. */
    public static Block unexamined(int section, FieldMatrix coordinates, int label) {
      return new Block(section, coordinates, label, Certificate.UNEXAMINED, BlockType.REAL);
    }

    public int size() {
      return coordinates.columns();
    }

    public boolean isFinest() {
      return certificate.isProof();
    }

    public Block at(int otherSection, FieldMatrix otherCoordinates) {
      return new Block(otherSection, otherCoordinates, label, certificate, type);
    }

    public Block known(Certificate other, BlockType otherType) {
      return new Block(section, coordinates, label, other, otherType);
    }
  }

  /** Numbers the labels as they appear. */
  public Frame {
    Map<Integer, Integer> numbers = new HashMap<>();
    List<Block> numbered = new ArrayList<>(blocks.size());
    for (Block block : blocks) {
      int label = numbers.computeIfAbsent(block.label(), unseen -> numbers.size());
      numbered.add(
          label == block.label()
              ? block
              : new Block(
                  block.section(), block.coordinates(), label, block.certificate(), block.type()));
    }
    blocks = List.copyOf(numbered);
  }

  public Frame(Form form, List<FieldMatrix> sections, List<Block> blocks) {
    this(form, sections, blocks, Basis.IDENTITY, Map.of());
  }

  /** A block for each section, of which only the class is known. */
  public static Frame of(Form form, List<FieldMatrix> sections, List<Integer> labels) {
    Map<Integer, FieldMatrix> identities = new HashMap<>();
    List<Block> blocks = new ArrayList<>();
    for (FieldMatrix section : sections) {
      FieldMatrix identity =
          identities.computeIfAbsent(section.columns(), section.arithmetic()::identity);
      blocks.add(Block.unexamined(blocks.size(), identity, labels.get(blocks.size())));
    }
    return new Frame(form, sections, blocks);
  }

  public Frame as(Form other) {
    return new Frame(other, sections, blocks, outer, maps);
  }

  public Frame behind(Basis factors) {
    return new Frame(form, sections, blocks, factors, maps);
  }

  public Frame withMaps(Map<Integer, FieldMatrix> given) {
    return new Frame(form, sections, blocks, outer, given);
  }

  /** Whether block j is section j, for every j. */
  public boolean isFlat() {
    return sections.size() == blocks.size()
        && IntStream.range(0, blocks.size()).allMatch(j -> blocks.get(j).section() == j);
  }

  /** The sections side by side, behind the outer factors. */
  public Basis basis() {
    return outer.then(Matrices.beside(sections));
  }

  /** Whether users get a block as the first of its class; a floating flag is made orthonormal. */
  public boolean isIdenticalCopy(int block) {
    return form != Form.TRIANGULAR && !maps.containsKey(block);
  }

  /** A block for each section, each of a class of its own. */
  public static Frame of(Form form, List<FieldMatrix> sections, Certificate certificate) {
    List<Block> blocks = new ArrayList<>();
    for (FieldMatrix section : sections) {
      FieldMatrix identity = section.arithmetic().identity(section.columns());
      blocks.add(new Block(blocks.size(), identity, blocks.size(), certificate, BlockType.REAL));
    }
    return new Frame(form, sections, blocks);
  }

  /** Classes of copies by size; then by what else does not depend on the random choices. */
  public static Frame ascending(
      Form form, List<FieldMatrix> sections, Collection<List<Block>> classes) {
    return new Frame(
        form,
        sections,
        classes.stream()
            .sorted(
                Comparator.<List<Block>>comparingInt(copies -> copies.get(0).size())
                    .thenComparingInt(List::size)
                    .thenComparing(copies -> copies.get(0).type()))
            .flatMap(List::stream)
            .toList());
  }

  public List<Integer> sizes() {
    return blocks.stream().map(Block::size).toList();
  }

  public List<Integer> labels() {
    return blocks.stream().map(Block::label).toList();
  }

  public boolean isFinest() {
    return blocks.stream().allMatch(Block::isFinest);
  }

  public FieldMatrix columns(int block) {
    FieldMatrix section = sections.get(blocks.get(block).section());
    FieldMatrix coordinates = blocks.get(block).coordinates();
    return outer.times(
        coordinates.columns() == section.columns() ? section : section.times(coordinates));
  }

  /** The columns of each block. */
  public List<FieldMatrix> columns() {
    return IntStream.range(0, blocks.size()).mapToObj(this::columns).toList();
  }

  /** The indices of the blocks of each class. */
  public List<List<Integer>> classes() {
    return grouped(Block::label, Collections.max(labels()) + 1);
  }

  /** The indices of the blocks of each section. */
  public List<List<Integer>> members() {
    return grouped(Block::section, sections.size());
  }

  /** The same blocks in one section. */
  public Frame flattened() {
    FieldMatrix identity = sections.get(0).arithmetic().identity(sections.get(0).rows());
    return new Frame(
        form,
        List.of(identity),
        IntStream.range(0, blocks.size()).mapToObj(j -> blocks.get(j).at(0, columns(j))).toList());
  }

  /** The same blocks in other columns, each a section. */
  public Frame in(List<FieldMatrix> columns) {
    return new Frame(
        form,
        columns,
        IntStream.range(0, blocks.size())
            .mapToObj(
                j ->
                    blocks.get(j).at(j, columns.get(j).arithmetic().identity(blocks.get(j).size())))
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
