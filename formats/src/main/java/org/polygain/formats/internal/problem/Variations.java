package org.polygain.formats.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.polygain.formats.internal.document.Suggestions;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.synthesis.Problem.Variation;

/** The words for how parameters may change in time. */
final class Variations {
  static final String KEY = "variation";

  private Variations() {}

  static boolean isKey(String name) {
    return Suggestions.match(name, List.of(KEY)).isPresent();
  }

  static Optional<Variation> find(String word) {
    return Suggestions.match(word.strip(), List.of("constant", "arbitrary"))
        .map(known -> known.equals("constant") ? Variation.CONSTANT : Variation.ARBITRARY);
  }

  static Variation parse(String word, Function<String, RuntimeException> refusal) {
    return find(word)
        .orElseThrow(
            () ->
                refusal.apply(
                    TextFiles.quote(word)
                        + " is no variation; write constant for parameters that are unknown but"
                        + " fixed, or arbitrary for those that may change at any rate"));
  }

  /** Returns the variation of an uncertain transfer function under some key. */
  static Variation ofTransfer(String key, Optional<Variation> asked, Consumer<String> notices) {
    if (asked.isEmpty()) {
      notices.accept(
          key + " is a transfer function, so its uncertainty is taken as constant in time");
    } else if (asked.get() == Variation.ARBITRARY) {
      notices.accept(
          "a transfer function has no meaning while it changes, so gamma holds for constant values;"
              + " for ones that change, give "
              + key
              + " as {A, B, C, D} in its physical states");
    }
    return asked.orElse(Variation.CONSTANT);
  }
}
