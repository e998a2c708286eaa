package org.polygain.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** The project's own files, for tests that do what its pages say. */
public final class Checkout {
  /** Tests run in their module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private Checkout() {}

  /** Returns a page's fenced blocks in one language. */
  public static List<String> codeBlocks(String page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\\R(.*?)^```")
        .matcher(Files.readString(ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Compiles one class into a folder, against the product and the classes already there. */
  public static void compile(String name, String source, Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    String path = System.getProperty("java.class.path") + File.pathSeparator + folder;
    String[] arguments = {
      "-proc:none", "-encoding", "UTF-8", "-cp", path, "-d", "" + folder, "" + file
    };
    int code = ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments);
    assertThat(code).as(log.toString(StandardCharsets.UTF_8)).isZero();
  }

  /** Prepares a Java process in the root, with the product and one more folder of classes. */
  public static ProcessBuilder java(Path classes, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"));
    command.add(System.getProperty("java.class.path") + File.pathSeparator + classes);
    command.addAll(List.of(arguments));
    ProcessBuilder process = new ProcessBuilder(command).directory(ROOT.toFile());
    // Java announces these on stderr.
    process
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return process;
  }
}
