package org.polygain.study.internal;

import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.polygain.api.ConeSolver;

/** How a second Java process of Polygain is started. */
record Jvm(List<String> flags) {
  /** Flags that must not be given to a second process, or that would hide an exit's reason. */
  private static final Pattern NOT_INHERITED =
      Pattern.compile(
          "-agent|-javaagent|-Xrunjdwp|-Dcom\\.sun\\.management|-XX:(StartFlight|ArchiveClasses|DumpLoaded|.ExitOnOut)");

  /** Flags that name this machine's files, or that only Spark needs. */
  private static final Pattern NOT_SENT =
      Pattern.compile(
          "-Djava\\.io\\.tmpdir|-Duser\\.(home|dir)|-XX:SharedArchiveFile|-Dspark\\.|-Dlog4j|--add-");

  /** Returns one with the flags of this process. */
  static Jvm likeThis() {
    return new Jvm(
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(flag -> !NOT_INHERITED.matcher(flag).lookingAt())
            .toList());
  }

  /** Returns the same for another machine, whose Java may not know every flag. */
  Jvm portable() {
    return new Jvm(
        Stream.concat(
                Stream.of("-XX:+IgnoreUnrecognizedVMOptions"),
                flags.stream().filter(flag -> !NOT_SENT.matcher(flag).lookingAt()))
            .toList());
  }

  /**
   * Prepares the process.
   *
   * @param megabytes its heap; 0 for that of the flags
   */
  ProcessBuilder process(int megabytes, Class<?> main, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    flags.stream()
        .filter(flag -> megabytes == 0 || !flag.matches("-Xm[sxn].*"))
        .forEach(command::add);
    if (megabytes > 0) {
      command.add("-Xmx" + megabytes + "m");
    }
    command.addAll(
        List.of(
            "--enable-native-access=ALL-UNNAMED",
            "-Dguice_bytecode_gen_option=DISABLED",
            "-XX:ErrorFile="
                + Path.of(System.getProperty("java.io.tmpdir"), "polygain-crash-%p.log"),
            "-cp",
            classPath(),
            main.getName()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    // Their flags are among those above already, and the last would override the heap.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder;
  }

  /**
   * Under Spark the class path is Spark's, with other versions of our libraries and perhaps without
   * Polygain. The runnable jar, which holds all modules, then stands alone.
   */
  private static String classPath() {
    String own = sourceOf(Jvm.class);
    boolean underSpark = ClassLoader.getSystemResource("spark-version-info.properties") != null;
    return underSpark && own.equals(sourceOf(ConeSolver.class))
        ? Path.of(URI.create(own)).toString()
        : System.getProperty("java.class.path");
  }

  private static String sourceOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().toString();
  }
}
