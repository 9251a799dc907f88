package org.blockform.cli;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.blockform.core.MatrixSet;
import org.blockform.formats.MatrixFiles;
import org.blockform.formats.internal.read.Formats;
import org.blockform.formats.internal.read.source.Request;
import org.blockform.formats.internal.read.source.Source;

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
