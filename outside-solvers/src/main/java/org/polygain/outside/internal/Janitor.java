package org.polygain.outside.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Ends the programs and removes the folders of this JVM when it dies, even by {@code kill -9},
 * which no shutdown hook hears. A shell waits for the end of a pipe that only this JVM holds open.
 */
final class Janitor {
  private static final Path SHELL = Path.of("/bin/sh");

  /**
   * Each line of input lists the running programs, and $1 starts the name of every folder. The work
   * is done by a grandchild whose parent has left, so that it survives those who kill a JVM with
   * all its descendants. The outer shell waits for it, since Java closes a dead child's pipes.
   */
  private static final String SCRIPT =
      """
      trap '' HUP INT QUIT TERM PIPE
      exec 3<&0 4>&1
      waited=$({
        echo >&4
        while read -r line; do running=$line; done <&3
        [ -z "$running" ] || kill -9 $running
        command -p rm -rf -- "$1"*
      } &)
      """;

  private static @Nullable Janitor current;

  private final Path place = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
  private final String prefix =
      "polygain-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + "-";
  private final Set<Long> running = new TreeSet<>();
  private final @Nullable Process shell;

  private Janitor() throws IOException {
    shell = Files.isExecutable(SHELL) ? startShell(place.resolve(prefix)) : null;
  }

  /** Returns the one of this JVM, which starts on first use. Without a shell it does nothing. */
  static synchronized Janitor get() throws IOException {
    if (current == null || (current.shell != null && !current.shell.isAlive())) {
      current = new Janitor();
    }
    return current;
  }

  private static Process startShell(Path stem) throws IOException {
    List<String> command = new ArrayList<>();
    // In a session of its own, it also survives a kill of the whole process group.
    SearchPath.system().find("setsid").ifPresent(setsid -> command.add(setsid.toString()));
    command.addAll(List.of(SHELL.toString(), "-c", SCRIPT, "polygain-janitor", stem.toString()));
    Process shell =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    // No folder is made before it is on watch.
    shell.getInputStream().read();
    return shell;
  }

  /** Makes an empty folder that only this user can read. */
  Path newFolder() throws IOException {
    try {
      return Files.createTempDirectory(place, prefix);
    } catch (IOException refused) {
      throw new IOException(
          place + " takes no temporary folder; name another with -Djava.io.tmpdir in JAVA_OPTS",
          refused);
    }
  }

  synchronized void watch(Process program) {
    running.add(program.pid());
    tell();
  }

  synchronized void forget(Process program) {
    running.remove(program.pid());
    tell();
  }

  private void tell() {
    if (shell == null) {
      return;
    }
    String line = running.stream().map(String::valueOf).collect(Collectors.joining(" ", "", "\n"));
    try {
      shell.getOutputStream().write(line.getBytes(US_ASCII));
      shell.getOutputStream().flush();
    } catch (IOException killed) {
      // This run still cleans up after itself, and the next gets a new janitor.
    }
  }
}
