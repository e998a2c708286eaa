package org.polygain.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  @Test
  void theFirstSnippetCompilesAndPrintsANumber(@TempDir Path folder) throws Exception {
    String snippet = Checkout.codeBlocks("README.md", "java").get(0);
    String imports = snippet.lines().filter(ReadmeTest::isImport).collect(joining("\n"));
    String body = snippet.lines().filter(line -> !isImport(line)).collect(joining("\n"));
    Checkout.compile(
        "Snippet",
        imports + "\nclass Snippet { public static void main(String[] args) {\n" + body + "\n}}",
        folder);

    Process process = Checkout.java(folder, "Snippet").redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(printed).isZero();
    assertThat(printed).containsPattern("\\d\\.\\d{3}");
  }

  private static boolean isImport(String line) {
    return line.startsWith("import ");
  }
}
