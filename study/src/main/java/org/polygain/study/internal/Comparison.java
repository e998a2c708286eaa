package org.polygain.study.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.engine.internal.Wiring;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.reports.internal.Page;

/** A study in its folder, from its file to its page. */
public record Comparison(Path out, Observer observer) {
  /** Whoever waits for a study. */
  public interface Observer {
    /** Takes the summary. */
    void print(String text);

    /** Takes a message to keep. */
    void notice(String text);

    /** Takes a line that the next one replaces. */
    void progress(String text);

    /** Returns what tells that the runs are to stop. */
    BooleanSupplier cancellation();
  }

  /**
   * Makes the runs that are missing, or all on a restart. Returns whether none is missing now.
   *
   * @param clusters connects to the cluster, if there is one, for runs of so many threads
   */
  public boolean run(
      List<String> files,
      Overrides overrides,
      Wiring wiring,
      boolean restart,
      IntFunction<Optional<Cluster>> clusters)
      throws IOException, InterruptedException {
    Study study = StudyFile.read(files, overrides, wiring, observer::notice);
    // A master that cannot be reached must not cost the runs that a restart discards.
    try (Cluster cluster = clusters.apply(study.conditions().threads()).orElse(null);
        StudyFolder folder = StudyFolder.open(out)) {
      if (restart) {
        folder.restart();
      } else {
        folder.load();
      }
      List<Job> left = folder.adopt(study, observer::notice);
      StudyRunner runner = new StudyRunner(folder, study.size(), observer);
      if (cluster == null) {
        runner.run(left, wiring.plugins());
      } else {
        runner.spread(left, cluster);
      }
      return publish(folder.results());
    }
  }

  /** Returns whether the folder holds a study. */
  public boolean isSaved() {
    return Files.exists(out.resolve(StudyFolder.MANIFEST));
  }

  /** Writes the page again from the saved runs. */
  public void redraw() throws IOException {
    try (StudyFolder folder = StudyFolder.open(out)) {
      folder.load();
      publish(folder.results());
    }
  }

  private boolean publish(Results results) throws IOException {
    observer.print(new StudyTables(results).summary().markdown());
    StudyPage.of(results)
        .render(observer::notice)
        .forEach((name, bytes) -> AtomicFiles.write(out.resolve(name), bytes));
    observer.notice("the tables and figures are in " + out.resolve(Page.INDEX));
    results.shortfall().ifPresent(observer::notice);
    return results.shortfall().isEmpty();
  }
}
