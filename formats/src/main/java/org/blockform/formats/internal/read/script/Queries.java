package org.blockform.formats.internal.read.script;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/** What is known of functions that are not computed, by their names. */
final class Queries {
  /** The answer is about a matrix, and is no member of the set even if it is kept. */
  private static final Pattern QUESTION =
      Pattern.compile(
          "size|shape|dtype|length|len|numel|nnz|ndims?|n(?:row|col)s?|dim(?:ensions?(?:mat)?)?|order"
              + "|det(?:erminant(?:mat)?)?|(?:matrix)?rank(?:mat)?|tr(?:ace(?:mat)?)?|norm|cond"
              + "|eig(?:s|h|en|sh)?|eig(?:en)?(?:val|vec|sp|sy|st|en)\\w*+|spectrum"
              + "|jordan(?:form|decomposition)?|schur(?:decomposition)?|svd(?:vals)?|qr|lu|diagonalize"
              + "|(?:char(?:acteristic)?|min(?:imal)?)?poly(?:nomial)?|null(?:space(?:mat)?)?"
              + "|(?:left|right)?kernel|type|typeof|class|parent|allclose|arrayequal|is[a-z]{3,}+"
              + "|structuredescription|idgroup|charactertable|compositionfactors");

  /** The output is no matrix. */
  private static final Pattern SETUP =
      Pattern.compile(
          "import|from|using|with|library|require|load\\w*+|needs|interface|options|rng|format|pkg"
              + "|\\w*?seed|whos?|help|save\\w*+|warning|addpath|cd|pwd|ls|dir|clc|close|assert");

  /** A function with such a word in its name leaves its arguments alone. */
  private static final Pattern INERT_WORD =
      Pattern.compile(
          "is|has|[lp]?print(?:f|ln)?|pretty|disp(?:lay)?|show|view|plot|imshow|matshow|spy|latex|str"
              + "|check|test|verify|string|repr|save(?:z|txt|mat)?|write|mmwrite|dump|export|assert|to(?:list|array)?"
              + "|eigen\\w*+|eig|jordan|form|decomposition|polynomial|rank|determinant|trace|dimensions?"
              + "|kernel|nullspace|space|basis|base|values|factors|series|description|table|classes"
              + "|group|subgroups?|algebra|module|gmodule|submodules|centralizer|centre|center|orbits?"
              + "|elements|generators|inv|inverse|pinv|transposed?|conj(?:ugate)?|adjoint|dag|comm"
              + "|commutator|dot|matmul|kron(?:ecker)?|product|power|expm?|logm|sqrtm|solve|copy|rref"
              + "|array|matrix|diag|diagonal|abs|sum|max|min|mean|all|any|equal|equals|round|subs"
              + "|simplify|expand|evalf|list|range|enumerate|zip|permanent|cholesky|nonzero|where");

  /** How the names of GAP's and Python's procedures start or end. */
  private static final Pattern PROCEDURE =
      Pattern.compile(
          "(?i)(?:set|fill|add|convert|copyto|swap|rescale|triangulize|make).*|.*[^_]_");

  private static final Pattern WORD_START = Pattern.compile("_|(?<=\\p{Ll})(?=\\p{Lu})");

  private Queries() {}

  static boolean isQuestion(String function) {
    return QUESTION.matcher(plain(function)).matches();
  }

  static boolean printsNoMatrix(String function) {
    return isQuestion(function) || SETUP.matcher(plain(function)).matches();
  }

  static boolean changesNothing(String function) {
    String name = last(function);
    return !PROCEDURE.matcher(name).matches()
        && (printsNoMatrix(name)
            || function.matches("(?:plt|\\w*+\\.?linalg|MTX)\\..*")
            || Arrays.stream(WORD_START.split(name))
                .anyMatch(word -> INERT_WORD.matcher(plain(word)).matches()));
  }

  private static String plain(String function) {
    return last(function).toLowerCase(Locale.ROOT).replace("_", "");
  }

  private static String last(String function) {
    return function.replaceFirst(".*[.:-]", "");
  }
}
