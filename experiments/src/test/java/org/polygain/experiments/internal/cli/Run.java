package org.polygain.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of the command line in this process. */
public record Run(int code, String out, String err) {
  /** With u = -kx the norm is √(1 + k²)/(k + 1): least at k = 1, where it is 1/√2. */
  static final String LAG =
      "name: lag\nA: [[-1]]\nB1: [[1]]\nB2: [[1]]\nC: [[1], [0]]\nD: [[0], [1]]\n";

  /** Minimize x with [x 1; 1 x] ⪰ 0, so x = 1. */
  static final String PROGRAM = "1\n1\n2\n1\n0 1 1 2 -1\n1 1 1 1 1\n1 1 2 2 1\n";

  /** Runs a command whose arguments are text or paths. */
  public static Run of(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(Terminal.of(out, err), words(arguments));
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  static String[] words(Object... arguments) {
    return Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
  }

  /** Returns the first number that follows a label in stdout. */
  public double number(String label) {
    Matcher found =
        Pattern.compile(Pattern.quote(label) + "[\"\\s:\\[]+(-?\\d[\\d.eE+-]*)").matcher(out);
    assertThat(found.find()).as("%s in %s", label, this).isTrue();
    return Double.parseDouble(found.group(1));
  }

  /** Asserts a refusal: exit code 2, no result, and a message with these words. */
  public void assertRefused(String... words) {
    assertThat(code).as("%s", this).isEqualTo(ExitCode.USAGE);
    assertThat(out).isEmpty();
    assertThat(err).contains(words).doesNotContain("Exception", "\tat ");
  }
}
