package org.polygain.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.polygain.synthesis.Result;

class ExamplesTest {
  private static final Path FOLDER = Checkout.ROOT.resolve("examples");
  private static final Pattern EXPECTATION = Pattern.compile("(?m)^# expect: *([a-z]+)");

  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".yaml"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void endsAsItsHeaderSays(String name) throws IOException {
    Path file = FOLDER.resolve(name);
    Matcher expected = EXPECTATION.matcher(Files.readString(file));
    assertThat(expected.find()).as("%s has a line '# expect: STATUS'", name).isTrue();

    Result result = Polygain.solve(file);

    assertThat(result.outcome().name().toLowerCase(Locale.ROOT))
        .as(result.message())
        .isIn(statuses(expected.group(1)));
  }

  /** An example whose gap need not close expects "certified". */
  private static List<String> statuses(String expected) {
    return expected.equals("certified") ? List.of("optimal", "feasible") : List.of(expected);
  }
}
