package org.blockform.internal.job;

import com.google.common.base.Suppliers;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.blockform.Analysis;
import org.blockform.BlockForm;
import org.blockform.Claim;
import org.blockform.Explanation;
import org.blockform.InvariantSubspace;
import org.blockform.Result;
import org.blockform.Subspaces;
import org.blockform.core.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Views of the answers for coefficient matrices, in terms of the parameters. Only what is given for
 * each input matrix changes. They are proxies, so that all else, and whatever the interfaces gain,
 * is forwarded.
 */
final class ParametricAnswers {
  private static final int MAX_NAMED = 12;

  private ParametricAnswers() {}

  /** What a view returns in place of a method's result, given the index k if it takes one. */
  interface Change extends Function<Integer, Object> {}

  static <T> T of(Class<T> kind, T answer, Expansion expansion) {
    Map<String, Change> changes = new HashMap<>(changes(answer, expansion));
    if (answer instanceof Result result) {
      changes.put("input", k -> expansion.input());
      changes.put("notes", k -> notes(result, expansion));
    }
    return view(kind, answer, changes);
  }

  static Claim withBlocks(Claim claim, Supplier<List<List<Matrix>>> blocks) {
    return view(Claim.class, claim, Map.of("blocks", k -> blocks.get()));
  }

  static Result original(Result result) {
    return Proxy.isProxyClass(result.getClass())
            && Proxy.getInvocationHandler(result) instanceof View view
        ? (Result) view.original
        : result;
  }

  private static Map<String, Change> changes(Object answer, Expansion terms) {
    if (answer instanceof BlockForm form) {
      Supplier<Optional<BlockForm.Generic>> generic =
          Suppliers.memoize(() -> GenericPoint.of(form, terms.input()));
      return Map.of(
          "generic",
          k -> generic.get(),
          "blocks",
          k -> terms.combinedBlocks(k, form::blocks),
          "transformed",
          k -> terms.combined(k, form::transformed),
          "explanation",
          k -> of(Explanation.class, form.explanation(), terms),
          "claim",
          k -> combined(form.claim(), terms));
    } else if (answer instanceof Analysis analysis) {
      BlockForm triangular = of(BlockForm.class, analysis.triangular(), terms);
      Optional<BlockForm> unitary =
          analysis.unitary().map(form -> of(BlockForm.class, form, terms));
      BlockForm invertible = of(BlockForm.class, analysis.invertible(), terms);
      return Map.of(
          "triangular", k -> triangular, "unitary", k -> unitary, "invertible", k -> invertible);
    } else if (answer instanceof Subspaces subspaces) {
      return Map.of("listed", k -> each(InvariantSubspace.class, subspaces.listed(), terms));
    } else if (answer instanceof Explanation explanation) {
      return Map.of("chain", k -> each(Explanation.Step.class, explanation.chain(), terms));
    } else if (answer instanceof Explanation.Step step) {
      return Map.of("subspace", k -> of(InvariantSubspace.class, step.subspace(), terms));
    } else if (answer instanceof InvariantSubspace subspace) {
      return Map.of(
          "restriction", k -> terms.combined(subspace.restriction()),
          "quotient", k -> terms.combined(subspace.quotient()));
    }
    return Map.of();
  }

  private static <T> List<T> each(Class<T> kind, List<T> answers, Expansion terms) {
    return answers.stream().map(answer -> of(kind, answer, terms)).toList();
  }

  private static Claim combined(Claim claim, Expansion terms) {
    return withBlocks(
        claim,
        () -> {
          List<List<Matrix>> parts = claim.blocks();
          return IntStream.range(0, terms.input().count())
              .mapToObj(k -> terms.combinedBlocks(k, parts::get))
              .toList();
        });
  }

  private static List<String> notes(Result result, Expansion expansion) {
    List<String> parameters = expansion.input().parameters();
    List<String> notes = new ArrayList<>(result.notes());
    notes.add(
        0,
        "This is the answer for all values of the parameters"
            + (parameters.isEmpty() ? "" : " " + listed(parameters))
            + " at once, found from the coefficient matrices "
            + listed(result.input().names())
            + ". A basis that depends on the values may do more.");
    return List.copyOf(notes);
  }

  private static String listed(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMED)))
        + (names.size() > MAX_NAMED ? ", …" : "");
  }

  static <T> T view(Class<T> kind, T original, Map<String, Change> changes) {
    return kind.cast(
        Proxy.newProxyInstance(
            kind.getClassLoader(), new Class<?>[] {kind}, new View(original, changes)));
  }

  private record View(Object original, Map<String, Change> changes) implements InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
        throws Throwable {
      Change change = changes.get(method.getName());
      Optional<Object> first =
          arguments == null ? Optional.empty() : Optional.ofNullable(arguments[0]);
      if (change != null) {
        return change.apply((Integer) first.orElse(0));
      } else if (method.getName().equals("equals")) {
        return first.filter(other -> other == proxy).isPresent();
      }
      try {
        return method.invoke(original, arguments);
      } catch (InvocationTargetException e) {
        throw e.getTargetException();
      }
    }
  }
}
