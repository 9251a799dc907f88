package org.blockform.formats.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.source.Found;

/** Makes one set of several. */
public final class Joining {
  private Joining() {}

  /** The origins name the sets in messages. */
  public static MatrixSet join(List<MatrixSet> sets, List<String> origins) {
    Found found = new Found();
    for (int s = 0; s < sets.size(); s++) {
      MatrixSet set = sets.get(s);
      MatrixSet first = sets.get(0);
      boolean unnamed = set.names().equals(MatrixSet.of(set.matrices()).names());
      try {
        if (set.dimension() != first.dimension()) {
          throw new InvalidInputException(
              String.format(
                  Locale.ROOT,
                  "matrix %s is %s, but %s of %s is %s: the sizes must be equal",
                  found.name(unnamed ? "" : set.names().get(0)),
                  set.dimension() + "x" + set.dimension(),
                  first.names().get(0),
                  origins.get(0),
                  first.dimension() + "x" + first.dimension()));
        }
        if (set.modulus().isPresent()) {
          found.modulo(set.modulus().getAsLong());
        }
      } catch (InvalidInputException e) {
        throw new InvalidInputException(origins.get(s) + ": " + e.getMessage(), e);
      }
      for (int k = 0; k < set.count(); k++) {
        found.add(unnamed ? "" : set.names().get(k), set.matrices().get(k));
      }
    }
    MatrixSet joined = found.toSet();
    List<String> notes = new ArrayList<>();
    int start = 0;
    for (MatrixSet set : sets) {
      // The notes call each matrix by the name that it has in the end.
      String before = Formats.naming(set.names());
      String after = Formats.naming(joined.names().subList(start, start + set.count()));
      set.notes().forEach(note -> notes.add(note.replace(before, after)));
      start += set.count();
    }
    return joined.withNotes(notes);
  }
}
