package org.blockform.formats.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.blockform.core.InvalidInputException;
import org.blockform.core.Matrix;
import org.blockform.core.MatrixSet;
import org.blockform.formats.internal.read.source.Found;
import org.blockform.formats.internal.read.source.Lines;
import org.blockform.formats.internal.read.source.Request;

/** Makes one set of several. */
public final class Joining {
  private Joining() {}

  /** The wanted matrices of the sets. The origins name the sets in messages. */
  public static MatrixSet join(List<MatrixSet> sets, List<String> origins, Request request) {
    if (!request.isSelective()) {
      return join(sets, origins);
    }
    Found found = new Found();
    List<Integer> owners = new ArrayList<>();
    List<Matrix> matrices = new ArrayList<>();
    for (int s = 0; s < sets.size(); s++) {
      add(sets.get(s), found);
      owners.addAll(Collections.nCopies(sets.get(s).count(), s));
      matrices.addAll(sets.get(s).matrices());
    }
    List<String> names = found.distinctNames();
    for (String name : request.names()) {
      if (new Request(List.of(name), false).select(names).isEmpty()) {
        throw new InvalidInputException(
            String.join(", ", origins)
                + ": there is no matrix "
                + Lines.quoted(name)
                + "; check --matrices against "
                + Found.listed(names));
      }
    }
    List<Integer> wanted = request.select(names);
    List<String> chosen = wanted.stream().map(names::get).toList();
    MatrixSet set = MatrixSet.of(wanted.stream().map(matrices::get).toList(), chosen);
    List<String> notes = new ArrayList<>();
    for (int s : wanted.stream().map(owners::get).distinct().toList()) {
      sets.get(s).modulus().ifPresent(found::modulo);
      notes.addAll(sets.get(s).notes());
    }
    notes.add("only " + Found.listed(chosen) + ", as asked for");
    return (found.modulus() == 0 ? set : set.modulo(found.modulus())).withNotes(notes);
  }

  private static void add(MatrixSet set, Found found) {
    boolean unnamed = isUnnamed(set);
    for (int k = 0; k < set.count(); k++) {
      found.add(unnamed ? "" : set.names().get(k), set.matrices().get(k));
    }
  }

  private static boolean isUnnamed(MatrixSet set) {
    return set.names().equals(MatrixSet.of(set.matrices()).names());
  }

  private static MatrixSet join(List<MatrixSet> sets, List<String> origins) {
    Found found = new Found();
    for (int s = 0; s < sets.size(); s++) {
      MatrixSet set = sets.get(s);
      MatrixSet first = sets.get(0);
      try {
        if (set.dimension() != first.dimension()) {
          throw new InvalidInputException(
              String.format(
                  Locale.ROOT,
                  "matrix %s is %s, but %s of %s is %s: the sizes must be equal",
                  found.name(isUnnamed(set) ? "" : set.names().get(0)),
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
      add(set, found);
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
