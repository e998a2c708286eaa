package org.polygain.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static final Setting<Boolean> PRUNE = Setting.flag("prune", "drop slack cuts", true);
  private static final Setting<String> PRESET = Setting.choice("preset", "how", "tuned", "paper");
  private static final Settings DEFAULTS =
      Settings.of(List.of(Setting.tolerance(1e-4), Setting.maxIterations(50), PRUNE, PRESET));

  @Test
  void givesDefaultsUntilAValueIsSet() {
    Settings changed = DEFAULTS.with("tolerance", 1e-7);
    assertThat(changed.tolerance()).isEqualTo(1e-7);
    assertThat(changed.maxIterations()).isEqualTo(50);
    assertThat(changed.get(PRESET)).isEqualTo("tuned");
    assertThat(DEFAULTS.tolerance()).isEqualTo(1e-4);
  }

  @Test
  void readsTextAsPeopleWriteIt() {
    Settings read =
        DEFAULTS.with("MAXITERATIONS", "1e5").with("prune", " Off ").with("preset", "Paper");
    assertThat(read.maxIterations()).isEqualTo(100_000);
    assertThat(read.get(PRUNE)).isFalse();
    assertThat(read.get(PRESET)).isEqualTo("paper");
    assertThat(DEFAULTS.with("Tolerance", "0.5").given()).isEqualTo(Map.of("tolerance", "0.5"));
  }

  @ParameterizedTest
  @CsvSource({
    "tolerance, 0, above 0",
    "tolerance, NaN, above 0",
    "tolerance, tight, above 0",
    "maxIterations, 2.5, whole number",
    "maxIterations, 1e12, whole number",
    "prune, 2, true or false",
    "preset, fast, 'tuned, paper'",
    "sigma, 1, 'use one of tolerance, maxIterations'"
  })
  void refusalsNameTheKeyAndTheCure(String key, String value, String cure) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DEFAULTS.with(key, value))
        .withMessageContaining(key)
        .withMessageContaining(cure);
  }

  @Test
  void refusesAnInvalidDefault() {
    assertThatIllegalArgumentException().isThrownBy(() -> Setting.maxIterations(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Setting.choice("mode", "how", "fast", "Exact"));
  }
}
