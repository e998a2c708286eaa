package org.polygain.study.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polygain.engine.internal.UsageException;
import org.polygain.experiments.Polygain;
import org.polygain.formats.internal.document.Node;
import org.polygain.reports.internal.Numbers;

/** The versions and the machine that runs are made with. */
public final class Environment {
  private Environment() {}

  /** Returns those of this process, by name. They hold no host or user name. */
  public static Map<String, String> current() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Polygain", Polygain.version());
    facts.put("Java", System.getProperty("java.vm.name") + " " + Runtime.version());
    Stream<String> platform =
        Stream.of("os.name", "os.version", "os.arch").map(System::getProperty);
    facts.put("System", platform.collect(Collectors.joining(" ")));
    facts.put("Processor", processor());
    facts.put("Cores", Integer.toString(Runtime.getRuntime().availableProcessors()));
    if (ManagementFactory.getOperatingSystemMXBean()
        instanceof com.sun.management.OperatingSystemMXBean system) {
      facts.put("Memory", Math.round(system.getTotalMemorySize() / 0x1p30) + " GB");
    }
    facts.put(
        "Default heap", Numbers.significant(Runtime.getRuntime().maxMemory() / 0x1p30, 2) + " GB");
    return facts;
  }

  /** Returns those of a process that is started so, which may have another heap than this one. */
  static Map<String, String> of(Jvm jvm) throws IOException {
    Process probe = jvm.process(0, Environment.class, List.of()).redirectErrorStream(true).start();
    try (BufferedReader output = probe.inputReader(UTF_8)) {
      List<String> lines = output.lines().toList();
      return lines.stream()
          .filter(line -> line.startsWith(Worker.MARK))
          .map(line -> Json.map(Json.parse(line.substring(Worker.MARK.length())), Node::text))
          .findFirst()
          .orElseThrow(
              () ->
                  new UsageException(
                      "an executor cannot start Java with the flags of this process: "
                          + String.join(" ", lines)
                          + "; check JAVA_OPTS"));
    }
  }

  /** Prints those of this process. */
  public static void main(String[] none) {
    Locale.setDefault(Locale.ROOT);
    System.out.println("\n" + Worker.MARK + Json.line(current()));
  }

  private static String processor() {
    String otherwise =
        System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.arch"));
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(otherwise);
    } catch (IOException | UncheckedIOException notLinux) {
      return otherwise;
    }
  }
}
