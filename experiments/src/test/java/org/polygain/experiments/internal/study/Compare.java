package org.polygain.experiments.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.polygain.experiments.internal.cli.Main;
import org.polygain.experiments.internal.cli.Terminal;
import org.polygain.experiments.internal.wiring.Wiring;

/** One run of the command in this process. */
record Compare(int code, String out, String err) {
  /** Minimize x subject to x ≥ 2. */
  static final String AT_LEAST_TWO = "1\n1\n1\n1.0\n0 1 1 1 2.0\n1 1 1 1 1.0\n";

  static Compare run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            Terminal.of(out, err),
            Stream.concat(Stream.of("compare"), Stream.of(arguments).map(String::valueOf))
                .toArray(String[]::new));
    return new Compare(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns the rows of a folder's runs.csv, as a CSV library reads them. */
  static List<Map<String, String>> rows(Path folder) throws IOException {
    try (var reader = CsvReader.builder().ofNamedCsvRecord(folder.resolve("runs.csv"))) {
      return reader.stream().map(row -> row.getFieldsAsMap()).toList();
    }
  }

  static Study study(Path file) {
    return StudyFile.read(
        List.of(file.toString()), new StudyOptions(), Wiring.standard(), notice -> {});
  }
}
