package org.polygain.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Validated values for declared {@link Setting settings}. Keys match in any letter case. */
public final class Settings {
  private final List<Setting<?>> declared;
  private final Map<String, String> given;

  private Settings(List<Setting<?>> declared, Map<String, String> given) {
    this.declared = declared;
    this.given = given;
  }

  /** Returns a solver's defaults. */
  public static Settings of(ConeSolver solver) {
    return of(solver.settings());
  }

  /** Returns the defaults of these declarations. */
  public static Settings of(List<Setting<?>> declared) {
    return new Settings(List.copyOf(declared), Map.of());
  }

  /**
   * Returns these settings with one more value, given as a number, a boolean or text.
   *
   * @throws IllegalArgumentException if the key is not declared or the value is not valid
   */
  public Settings with(String key, Object value) {
    Setting<?> setting = declaration(key);
    String text = value.toString();
    setting.parse(text);
    Map<String, String> changed = new LinkedHashMap<>(given);
    changed.put(setting.key(), text);
    return new Settings(declared, Collections.unmodifiableMap(changed));
  }

  /** Returns the value that was given for a setting, or else its default. */
  public <T> T get(Setting<T> setting) {
    String text = given.get(setting.key());
    return text == null ? setting.defaultValue() : setting.parse(text);
  }

  /** Returns the value of the tolerance. */
  public double tolerance() {
    return ((Number) get(declaration(Setting.TOLERANCE))).doubleValue();
  }

  /** Returns the value of the iteration limit. */
  public int maxIterations() {
    return ((Number) get(declaration(Setting.MAX_ITERATIONS))).intValue();
  }

  /** Returns whether a key may be set. */
  public boolean declares(String key) {
    return find(key).isPresent();
  }

  /** Returns the values that were given, as text, by their declared keys. */
  public Map<String, String> given() {
    return given;
  }

  private Optional<Setting<?>> find(String key) {
    return declared.stream().filter(setting -> setting.key().equalsIgnoreCase(key)).findFirst();
  }

  private Setting<?> declaration(String key) {
    return find(key)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown setting '"
                        + key
                        + "'; use one of "
                        + declared.stream().map(Setting::key).collect(Collectors.joining(", "))));
  }

  @Override
  public String toString() {
    return given.toString();
  }
}
