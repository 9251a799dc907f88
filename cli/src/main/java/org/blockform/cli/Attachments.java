package org.blockform.cli;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blockform.Claim;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.MatrixFiles;
import org.blockform.formats.internal.read.Formats;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Source;
import org.blockform.internal.answer.ClaimedForm;
import org.blockform.internal.linear.Tables;

/**
 * What a caller holds in memory, under the names that its command line has in place of files.
 *
 * @param texts the contents of files
 * @param parts for a name that stands for several others, those
 * @param nodes the name of each row, if the matrices are those of a network
 */
record Attachments(
    Map<String, MatrixSet> sets,
    Map<String, byte[]> texts,
    Map<String, List<String>> parts,
    List<String> nodes) {
  static final Attachments NONE = new Attachments(Map.of(), Map.of(), Map.of(), List.of());

  boolean has(String name) {
    return sets.containsKey(name) || texts.containsKey(name) || parts.containsKey(name);
  }

  Optional<InputStream> text(String name) {
    return Optional.ofNullable(texts.get(name)).map(ByteArrayInputStream::new);
  }

  /**
   * A claim whose matrices came as arrays: the set {@code factors}, and the set {@code transformed}
   * if there is one, from which the blocks are cut.
   */
  Claim completed(Claim claim) {
    MatrixSet factors = sets.get("factors");
    if (factors == null) {
      return claim;
    }
    MatrixSet transformed = sets.get("transformed");
    List<Matrix> wholes = transformed == null ? List.of() : transformed.matrices();
    return new ClaimedForm(
        claim.form(),
        claim.by(),
        claim.backend(),
        claim.over(),
        claim.modulus(),
        claim.tolerance(),
        claim.seed(),
        claim.digits(),
        claim.finest(),
        claim.sizes(),
        claim.classes(),
        claim.types(),
        factors.matrices(),
        wholes.stream().map(whole -> blocks(whole, claim.sizes())).toList(),
        Optional.empty());
  }

  private static List<Matrix> blocks(Matrix whole, List<Integer> sizes) {
    List<Matrix> blocks = new ArrayList<>();
    int start = 0;
    for (int size : sizes) {
      blocks.add(Tables.block(whole, start, start, size, size));
      start += size;
    }
    return blocks;
  }

  /** The matrices under a name, which may also be that of a file. */
  MatrixSet set(String name, Request request) {
    MatrixSet set = sets.get(name);
    if (set != null) {
      return Formats.onColumns(set, request);
    }
    List<String> names = parts.get(name);
    if (names != null) {
      return MatrixFiles.join(names.stream().map(part -> set(part, request)).toList());
    }
    return Formats.read(
        text(name)
            .map(stream -> Source.of(stream, name))
            .orElseGet(() -> Source.of(Inputs.path(name))),
        request);
  }
}
