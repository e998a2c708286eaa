package org.polygain.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.polygain.experiments.internal.cli.Main;

/** Does what docs/adding-a-solver.md says, with the files and the commands on that page. */
class AddingASolverTest {
  private static final Path PAGE = Path.of("..", "docs", "adding-a-solver.md");
  private static final Pattern NAMED_FILE =
      Pattern.compile("(?ms)^`([^`\\s]+)`\\R\\R```\\w+\\R(.*?)^```");
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  @TempDir static Path folder;

  @BeforeAll
  static void writeTheFilesAndBuildTheJar() throws IOException, InterruptedException {
    String page = Files.readString(PAGE);
    for (MatchResult named : NAMED_FILE.matcher(page).results().toList()) {
      Path file = folder.resolve(named.group(1));
      Files.createDirectories(file.getParent());
      Files.writeString(file, named.group(2));
    }
    run(command("javac "), Map.of());
    run(command("jar "), Map.of());
  }

  @Test
  void theSolverIsChosenByNameAndItsGainIsCertified() throws IOException, InterruptedException {
    String json = run(command("polygain solve "), Map.of());
    assertThat(field(json, "solver")).isEqualTo("plain-admm");
    assertThat(field(json, "status")).isEqualTo("optimal");
    assertThat(Double.parseDouble(field(json, "gamma")))
        .isBetween(Math.sqrt(0.5), 1.001 * Math.sqrt(0.5));
  }

  @Test
  void theSolverIsListedByFlagOrByEnvironment() throws IOException, InterruptedException {
    assertThat(run(command("polygain solvers "), Map.of())).contains("plain-admm", "the penalty");
    assertThat(run("polygain solvers", Map.of("POLYGAIN_PLUGINS", "plain-admm.jar")))
        .contains("plain-admm");
  }

  @Test
  void theSolverPassesTheContract() throws IOException, ClassNotFoundException {
    String classes = folder.resolve("classes").toString();
    String test = folder.resolve("test/com/example/PlainAdmmTest.java").toString();
    String path = CLASS_PATH + File.pathSeparator + classes;
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", path, "-d", classes, test))
        .isZero();

    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    URL[] urls = {Path.of(classes).toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(urls, getClass().getClassLoader())) {
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(selectClass(loader.loadClass("com.example.PlainAdmmTest")))
                  .filters(EngineFilter.includeEngines("junit-jupiter"))
                  .build(),
              listener);
    }
    TestExecutionSummary summary = listener.getSummary();
    assertThat(summary.getFailures()).extracting(failure -> failure.getException()).isEmpty();
    assertThat(summary.getTestsSucceededCount()).isGreaterThan(30);
  }

  private static String field(String json, String key) {
    Pattern field = Pattern.compile('"' + key + "\"\\s*:\\s*\"?([^\",\\s]+)");
    return field.matcher(json).results().findFirst().orElseThrow().group(1);
  }

  private static String command(String start) throws IOException {
    return Files.readAllLines(PAGE).stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  /** Runs a command in the folder, and returns what it printed. */
  private static String run(String command, Map<String, String> environment)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.replaceAll(word -> word.equals("$POLYGAIN_JARS") ? CLASS_PATH : word);
    if (words.get(0).equals("polygain")) {
      words.set(0, Main.class.getName());
      words.addAll(0, List.of("java", "-XX:TieredStopAtLevel=1", "-cp", CLASS_PATH));
    }
    words.set(0, Path.of(System.getProperty("java.home"), "bin", words.get(0)).toString());
    ProcessBuilder builder = new ProcessBuilder(words);
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    builder.environment().putAll(environment);
    builder.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    Process process = builder.start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(command).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as("%s%n%s", command, Files.readString(err)).isZero();
    return Files.readString(out);
  }
}
