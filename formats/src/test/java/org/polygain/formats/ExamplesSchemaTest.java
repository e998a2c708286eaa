package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.problem.ProblemReader;

class ExamplesSchemaTest {
  private static final Path SCHEMA = Path.of("../schema/problem.schema.json");
  private static Schema schema;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../examples"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  @BeforeAll
  static void load() throws IOException {
    schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(Files.readString(SCHEMA));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleIsValidAndIsRead(Path example) throws IOException {
    assertThat(schema.validate(Files.readString(example), InputFormat.YAML)).isEmpty();
    assertThat(ProblemFiles.read(example).name() + ".yaml")
        .isEqualTo(example.getFileName().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "B3: 1",
        "A: {}",
        "format: 2",
        "poles: {damping: 1}",
        "uncertainty: {interval: {A: {}}}",
        "uncertainty: {parameters: {k: [1]}}",
        "structure: {mask: 0, measurement: 0}"
      })
  void aMistakeIsInvalid(String yaml) {
    assertThat(schema.validate(yaml, InputFormat.YAML)).isNotEmpty();
  }

  @Test
  void theSchemaHasTheKeysOfTheReader() {
    assertThat(Documents.read(SCHEMA).find("properties").orElseThrow().entries().keySet())
        .containsExactlyInAnyOrderElementsOf(ProblemReader.KEYS);
  }
}
