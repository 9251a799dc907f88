package org.blockform.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.blockform.core.InvalidInputException;
import org.blockform.core.MatrixSet;
import org.blockform.core.Value;
import org.blockform.core.internal.FiniteField;
import org.blockform.formats.MatrixFiles;

/** The values of --set. They hold for every file, and each must occur in one. */
final class ParameterValues {
  private final Map<String, MatrixSet> given = new LinkedHashMap<>();
  private final Set<String> occurring = new TreeSet<>();

  ParameterValues(Arguments arguments) {
    for (String assignment : arguments.all(Option.SET)) {
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
        throw new InvalidInputException(
            "--set takes NAME=VALUE, as in q=E(3), but got '" + assignment + "'");
      } else if (given.put(sides[0].strip(), entry(assignment, sides[1])) != null) {
        throw new InvalidInputException(
            "--set gives " + sides[0].strip() + " two values; give one");
      }
    }
  }

  /** As a 1×1 matrix, since a value such as Z(4) brings its field. */
  private static MatrixSet entry(String assignment, String text) {
    String quoted = text.replace("\\", "\\\\").replace("\"", "\\\"");
    try {
      return MatrixFiles.parse("{\"matrices\": [[[\"" + quoted + "\"]]]}");
    } catch (InvalidInputException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst(".*column 1: ", "");
      throw new InvalidInputException("--set " + assignment + ": " + cause, e);
    }
  }

  MatrixSet applyTo(MatrixSet set) {
    if (given.isEmpty()) {
      return set;
    }
    occurring.addAll(set.parameters());
    Map<String, Value> values = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>(set.notes());
    MatrixSet widened = set;
    for (Map.Entry<String, MatrixSet> each : given.entrySet()) {
      if (set.parameters().contains(each.getKey())) {
        Value value = each.getValue().matrices().get(0).get(0, 0);
        values.put(each.getKey(), value);
        notes.add(each.getKey() + " is set to " + value);
        widened = FiniteField.widened(widened, each.getValue().modulus());
      }
    }
    try {
      return widened.at(values).withNotes(notes);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("--set " + Wording.point(values) + ": " + e.getMessage(), e);
    }
  }

  /** To be called once the sets have been read. */
  void checkAllOccur() {
    for (String name : given.keySet()) {
      if (!occurring.contains(name)) {
        throw new InvalidInputException(
            "--set names "
                + name
                + ", but "
                + (occurring.isEmpty()
                    ? "the matrices have no parameters"
                    : "the parameters are " + Wording.list(List.copyOf(occurring))));
      }
    }
  }
}
