package org.polygain.study.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.polygain.formats.InputException;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Fields;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.formats.internal.io.TextFiles;
import org.polygain.formats.internal.result.JsonText;

/**
 * A study's folder, held by one process at a time. The manifest and the journal are the record;
 * every table and figure is made from them and the traces.
 */
final class StudyFolder implements AutoCloseable {
  static final String MANIFEST = "manifest.json";
  static final String JOURNAL = "runs.jsonl";

  private static final String MARKER = "polygainStudy";
  private static final int FORMAT = 1;

  /** The traces, generated problems and numbered figures, as this class and the page name them. */
  private static final Pattern OWN_FILE =
      Pattern.compile(
          "traces/[a-z0-9-]*[0-9a-f]{10}-\\d+\\.csv|problems/[a-z0-9-]*[0-9a-f]{10}\\.json"
              + "|((convergence|scaling)-\\d+|profile-(time|iterations))\\.(svg|png|csv)");

  private final Path folder;
  private final FileChannel lock;
  private final Journal journal;
  private final List<Map<String, String>> environments = new ArrayList<>();
  private @Nullable Study study;

  private StudyFolder(Path folder, FileChannel lock) throws IOException {
    this.folder = folder;
    this.lock = lock;
    journal = new Journal(folder.resolve(JOURNAL));
  }

  /** Makes the folder if need be, and locks it until it is closed or the process ends. */
  static StudyFolder open(Path folder) throws IOException {
    AtomicFiles.checkWritable(folder.resolve(MANIFEST));
    refuseForeign(folder);
    Files.createDirectories(folder);
    FileChannel lock =
        FileChannel.open(
            folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!acquire(lock)) {
      lock.close();
      throw refusal(
          folder, "another process is running a study here; wait for it, or choose another --out");
    }
    return new StudyFolder(folder, lock);
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  private static void refuseForeign(Path folder) {
    Path manifest = folder.resolve(MANIFEST);
    // In this order, since another process writes its manifest before its first row.
    boolean hasRows = folder.resolve(JOURNAL).toFile().length() > 0;
    boolean hasManifest = Files.exists(manifest);
    if (hasManifest ? !TextFiles.read(manifest).contains('"' + MARKER + '"') : hasRows) {
      String found =
          hasManifest ? MANIFEST + " that is not a study's" : JOURNAL + " but no " + MANIFEST;
      throw refusal(folder, "it has a " + found + "; move that away, or choose another --out");
    }
  }

  private static InputException refusal(Path folder, String problemAndCure) {
    return new InputException(folder + ": " + problemAndCure);
  }

  /** Reads what the folder holds. */
  void load() throws IOException {
    if (Files.exists(folder.resolve(MANIFEST))) {
      Node manifest = Documents.read(folder.resolve(MANIFEST));
      Fields.checkFormat(Json.at(manifest, "format"), FORMAT);
      study = StoredForm.study(Json.at(manifest, MARKER));
      environments.addAll(
          Json.list(Json.at(manifest, "environments"), one -> Json.map(one, Node::text)));
    }
    journal.load();
  }

  /** Discards the rows, in place of {@link #load}. Files that are not ours stay. */
  void restart() throws IOException {
    journal.clear();
    if (!Files.exists(folder.resolve(MANIFEST))) {
      return;
    }
    for (String prefix : List.of("traces/", "problems/", "")) {
      for (String name :
          Objects.requireNonNullElse(folder.resolve(prefix).toFile().list(), new String[0])) {
        if (OWN_FILE.matcher(prefix + name).matches()) {
          Files.delete(folder.resolve(prefix + name));
        }
      }
    }
  }

  /** Makes a study this folder's, unless its rows belong to another. Returns the jobs left. */
  List<Job> adopt(Study next, Consumer<String> notices) {
    Optional<String> conflict =
        study == null ? Optional.empty() : study.conflictWith(next, runs().values());
    if (conflict.isPresent()) {
      String cure = "; choose another --out, or add --restart to discard its runs";
      throw refusal(folder, "this folder holds a different study: " + conflict.get() + cure);
    }
    List<Job> left =
        next.jobs(folder).stream().filter(job -> !runs().containsKey(job.key())).toList();
    if (runs().isEmpty()) {
      environments.clear();
    } else {
      boolean grown = study != null && study.size() != next.size();
      String saved = runs().size() + " of " + next.size() + " runs are saved in " + folder;
      String then = left.isEmpty() ? "; --restart makes them again" : "; resuming";
      notices.accept((grown ? "the study has grown; " : "") + saved + then);
    }
    study = next;
    writeManifest();
    for (Subject subject : next.subjects()) {
      Path file = subject.in(folder).file();
      subject.recipe().ifPresent(recipe -> AtomicFiles.write(file, recipe.text()));
    }
    return left;
  }

  private void writeManifest() {
    Json.Entries manifest = Json.object().with("format", FORMAT);
    manifest
        .with(MARKER, StoredForm.json(Objects.requireNonNull(study), folder))
        .with("environments", environments);
    AtomicFiles.write(folder.resolve(MANIFEST), JsonText.write(manifest));
  }

  /** Returns whether an environment differs from all those of the saved runs. */
  boolean isUnlike(Map<String, String> environment) {
    return !environments.isEmpty() && !environments.contains(environment);
  }

  /** Saves the environment and the trace first, so that no row lacks them. */
  void save(Supervisor.Answer answer, Map<String, String> environment) throws IOException {
    if (!environments.contains(environment)) {
      environments.add(environment);
      writeManifest();
    }
    Path trace = folder.resolve(answer.run().key().traceFile());
    if (answer.trace().isEmpty()) {
      Files.deleteIfExists(trace);
    } else {
      AtomicFiles.write(trace, String.join("\n", answer.trace()) + "\n");
    }
    journal.append(answer.run().with(Measure.ENVIRONMENT, environments.indexOf(environment) + 1));
  }

  Map<Job.Key, Run> runs() {
    return journal.runs();
  }

  Results results() {
    return Results.of(Objects.requireNonNull(study), runs(), List.copyOf(environments), folder);
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      journal.close();
    }
  }
}
