package org.blockform.formats.internal.read.saved;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.blockform.formats.internal.read.source.Json;
import org.blockform.formats.internal.read.source.Source;

/** Compares the nodes and clusters of a saved result with those of a network. */
public final class SavedNodes {
  private SavedNodes() {}

  public static Optional<String> conflict(Source source, List<String> nodes, List<Integer> clusters)
      throws IOException {
    return Json.read(source, json -> conflict(json, nodes, clusters));
  }

  private static Optional<String> conflict(Json json, List<String> nodes, List<Integer> clusters)
      throws IOException {
    json.require(json.isObject(), "a result saved with -o result.json");
    Optional<String> conflict = Optional.empty();
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      if (key.equals("nodes") && !json.list(Json::string).equals(nodes)) {
        conflict = Optional.of("the saved result has other nodes, or has them in another order");
      } else if (key.equals("clusters")
          && !json.list(Json::integer).equals(clusters.stream().map(Integer::longValue).toList())) {
        conflict =
            conflict.or(
                () ->
                    Optional.of(
                        clusters.isEmpty()
                            ? "the saved result has clusters, but none were given"
                            : "the saved result has other clusters"));
      }
      json.skip();
    }
    return conflict;
  }
}
