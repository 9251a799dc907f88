package org.blockform.tck.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Marks a property as a rule. Its label gives its number and its name. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Property(
    generation = GenerationMode.RANDOMIZED,
    edgeCases = EdgeCasesMode.NONE,
    afterFailure = AfterFailureMode.RANDOM_SEED)
@AddLifecycleHook(RuleHook.class)
public @interface Rule {
  /** What the backend must declare for the rule to apply. */
  Capability[] needs() default {};

  /** Decides how many cases are tried. */
  Cost cost() default Cost.CHEAP;

  /** Whether half the cases take the routes for large sets, small as they are. */
  boolean eitherRoute() default false;

  /** How much one case costs. */
  enum Cost {
    /** A few matrix operations. */
    CHEAP,
    /** One planted set; the rules of this cost, one for each form, share the sets of a deep run. */
    PLANTED,
    /** Several decompositions. */
    COSTLY,
    /** A set of several times the usual size. */
    LARGE,
    /** A fixed input. */
    ONCE
  }
}
