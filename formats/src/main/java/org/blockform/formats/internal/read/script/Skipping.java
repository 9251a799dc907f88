package org.blockform.formats.internal.read.script;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.blockform.core.InvalidInputException;
import org.blockform.formats.internal.read.script.Datum.Unknown;
import org.blockform.formats.internal.read.script.Extents.Extent;
import org.blockform.formats.internal.read.source.Request;

/**
 * Decides on the statements that cannot be computed. One whose value is dropped is passed over, and
 * so is a question. Any other makes its variables unknown, which refuses the file unless a
 * transcript prints them, or the wanted matrices do not depend on them.
 */
final class Skipping {
  /** An operator or a row of numbers goes on with what stands above it. */
  private static final Pattern OWN_START = Pattern.compile("[-(\\[{\\d. *]*+[\\p{L}@?!#\"]");

  private static final Pattern GOES_ON = Pattern.compile("[-+*/^.'%>|]");

  /** After these, the field of a group is not that of the matrices. */
  private static final Pattern OTHER_FIELD =
      Pattern.compile("Rational|QQ|ZZ|Cyclotomic|Character|Representation|Perm");

  private final Dialect dialect;
  private final Scope scope;
  private final Workspace workspace;
  private final Request request;

  /**
   * What became of a statement.
   *
   * @param targets the variables that it assigns
   * @param inputs the unknown variables that it names
   * @param ofSet whether it names a matrix of the set
   * @param silent whether what it prints is no part of the set
   * @param field the code that names the field of what it prints, or empty
   */
  record Skipped(
      Set<String> targets, List<String> inputs, boolean ofSet, boolean silent, String field) {}

  Skipping(Dialect dialect, Scope scope, Workspace workspace, Request request) {
    this.dialect = dialect;
    this.scope = scope;
    this.workspace = workspace;
    this.request = request;
  }

  /** Passes over a statement, or throws its failure. */
  Skipped skip(Extent extent, int line, boolean prompted, InvalidInputException failure) {
    String code = extent.code().strip();
    if (Statements.isCommand(code)
        || String.valueOf(failure.getMessage()).contains("past the limit")) {
      throw failure;
    }
    Effects effects = new Effects(extent, dialect, scope, workspace::isMutable);
    List<String> inputs = effects.names.stream().filter(workspace::isUnknown).toList();
    boolean ofSet = effects.names.stream().anyMatch(workspace::isOfSet);
    boolean list = code.matches("(?s)-?[\\[{].*") && !ofSet && effects.assigned.isEmpty();
    boolean writes =
        list
            || (code.startsWith("return ") && (ofSet || code.contains("(")))
            || Effects.writesMatrix(code)
            || !OWN_START.matcher(code).lookingAt();
    boolean remark = effects.isRemark();
    boolean question =
        ofSet
            && Queries.isQuestion(effects.function())
            && effects.assigned.stream().noneMatch(this::isWanted);
    boolean harmless =
        !writes && effects.changed.isEmpty() && (effects.assigned.isEmpty() || question || remark);
    boolean printable =
        prompted
            && !extent.block()
            && effects.changed.stream().noneMatch(scope::has)
            && !(ofSet && effects.assigned.isEmpty());
    if ((!harmless && !printable && !request.isSelective())
        || (!prompted && GOES_ON.matcher(code).lookingAt() && (writes || ofSet))) {
      throw failure;
    }
    InvalidInputException cause = inputs.isEmpty() ? failure : unknown(inputs.get(0)).cause();
    String field = OTHER_FIELD.matcher(code).find() ? "" : field(code, inputs);
    Set<String> targets = new LinkedHashSet<>(effects.assigned);
    targets.removeIf(name -> remark && workspace.holdsMatrices(name));
    effects.changed.forEach(name -> targets.addAll(workspace.aliases(name)));
    if (!harmless) {
      workspace.markUsed(inputs);
    }
    for (String name : effects.auxiliary) {
      workspace.putUnknown(name, new Unknown(cause, false, ""), line);
    }
    for (String name : targets) {
      workspace.putUnknown(name, new Unknown(cause, !harmless, field), line);
      workspace.share(name, code);
    }
    List<String> awaited = new ArrayList<>(inputs);
    if (!harmless && targets.isEmpty()) {
      awaited.add(workspace.putUnknown("", new Unknown(cause, true, field), line));
    }
    effects.names.forEach(workspace::show);
    boolean silent =
        harmless && ((ofSet && inputs.isEmpty()) || Queries.printsNoMatrix(effects.function()));
    return new Skipped(targets, awaited, ofSet, silent, field);
  }

  private boolean isWanted(String name) {
    return workspace.holdsMatrices(name) || (request.isSelective() && request.mayNeed(name));
  }

  private String field(String code, List<String> inputs) {
    return FieldWords.occurIn(code)
        ? code
        : inputs.stream()
            .map(name -> unknown(name).field())
            .reduce("", (a, b) -> a.isEmpty() ? b : a);
  }

  private Unknown unknown(String name) {
    return (Unknown) Objects.requireNonNull(scope.peek(name));
  }
}
