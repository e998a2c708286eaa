package org.polygain.api;

import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The declaration of one setting: its key, meaning, default and valid values.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  /** The key of the accuracy that a solver must reach to report {@link Status#OPTIMAL}. */
  public static final String TOLERANCE = "tolerance";

  /** The key of the iteration limit. */
  public static final String MAX_ITERATIONS = "maxIterations";

  private final String key;
  private final String description;
  private final T defaultValue;
  private final String expected;
  private final Function<String, T> parser;
  private final Predicate<T> valid;

  private Setting(
      String key,
      String description,
      T defaultValue,
      String expected,
      Function<String, T> parser,
      Predicate<T> valid) {
    this.key = key;
    this.description = description;
    this.defaultValue = defaultValue;
    this.expected = expected;
    this.parser = parser;
    this.valid = valid;
    if (!valid.test(defaultValue)) {
      throw new IllegalArgumentException("the default of " + key + " must be " + expected);
    }
  }

  /**
   * Declares a finite number.
   *
   * @param expected completes "it must be …" in the message for a value that is not valid
   */
  public static Setting<Double> number(
      String key, String description, double defaultValue, String expected, DoublePredicate valid) {
    return new Setting<>(
        key,
        description,
        defaultValue,
        expected,
        Double::valueOf,
        value -> Double.isFinite(value) && valid.test(value));
  }

  /** Declares a whole number that is no less than {@code least}. */
  public static Setting<Integer> integer(
      String key, String description, int defaultValue, int least) {
    return new Setting<>(
        key,
        description,
        defaultValue,
        "a whole number of at least " + least,
        Setting::wholeNumber,
        value -> value >= least);
  }

  /** Declares a switch. */
  public static Setting<Boolean> flag(String key, String description, boolean defaultValue) {
    return new Setting<>(
        key, description, defaultValue, "true or false", Setting::truth, value -> true);
  }

  /** Declares one of several lower-case words, of which the first is the default. */
  public static Setting<String> choice(String key, String description, String... words) {
    if (words.length == 0
        || Stream.of(words).anyMatch(word -> !word.equals(word.toLowerCase(Locale.ROOT)))) {
      throw new IllegalArgumentException("setting '" + key + "' needs words, all in lower case");
    }
    return new Setting<>(
        key,
        description,
        words[0],
        "one of " + String.join(", ", words),
        text -> text.toLowerCase(Locale.ROOT),
        List.of(words)::contains);
  }

  /** Declares the tolerance, with a solver's own default. */
  public static Setting<Double> tolerance(double defaultValue) {
    return number(
        TOLERANCE,
        "relative residuals and gap at which to stop",
        defaultValue,
        "a number above 0 and below 1",
        value -> value > 0 && value < 1);
  }

  /** Declares the iteration limit, with a solver's own default. */
  public static Setting<Integer> maxIterations(int defaultValue) {
    return integer(MAX_ITERATIONS, "most iterations of one solve", defaultValue, 1);
  }

  /** Returns the key by which users set it. */
  public String key() {
    return key;
  }

  /** Returns what it means. */
  public String description() {
    return description;
  }

  /** Returns its value when nobody sets it. */
  public T defaultValue() {
    return defaultValue;
  }

  /** Returns the valid values, in words. */
  public String expected() {
    return expected;
  }

  T parse(String text) {
    try {
      T value = parser.apply(text.strip());
      if (valid.test(value)) {
        return value;
      }
    } catch (IllegalArgumentException unreadable) {
      throw new IllegalArgumentException(refusal(text), unreadable);
    }
    throw new IllegalArgumentException(refusal(text));
  }

  private String refusal(String text) {
    return "setting " + key + " is '" + text + "' but must be " + expected;
  }

  /** Reads 1e5 too, which is how people write an iteration limit. */
  private static Integer wholeNumber(String text) {
    double value = Double.parseDouble(text);
    if (value != (int) value) {
      throw new IllegalArgumentException(text);
    }
    return (int) value;
  }

  private static Boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes" -> true;
      case "false", "off", "no" -> false;
      default -> throw new IllegalArgumentException(text);
    };
  }
}
