package org.polygain.experiments.internal.cli;

import static org.polygain.experiments.internal.cli.OutputOptions.isSameFile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polygain.engine.internal.UsageException;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.reports.internal.Page;
import picocli.CommandLine.Option;

/** Where a command's page goes, if one is wanted. */
final class ReportOptions {
  @Option(names = "--report", paramLabel = "DIR", description = "Write a page with figures there.")
  private @Nullable Path folder;

  boolean isWanted() {
    return folder != null;
  }

  /** Refuses now a folder that could not be written after the work. */
  void checkWritable() {
    if (folder != null) {
      checkWritable(folder);
    }
  }

  static void checkWritable(Path place) {
    AtomicFiles.checkWritable(place.resolve(Page.INDEX));
  }

  /** Builds and saves the page, if one is wanted and replaces none of the inputs. */
  void write(Terminal terminal, Collection<Path> inputs, Supplier<Page> builder)
      throws IOException {
    terminal.keepReport(builder);
    if (folder != null) {
      terminal.progress("drawing the report");
      terminal.notice("the report is " + save(builder.get(), folder, inputs, terminal));
    }
  }

  /** Writes a page's files, replacing those of the same names, and returns the page's path. */
  static Path save(Page page, Path place, Collection<Path> inputs, Terminal terminal)
      throws IOException {
    Map<String, byte[]> files = page.render(terminal::notice);
    for (Path input : inputs) {
      if (files.keySet().stream().anyMatch(name -> isSameFile(place.resolve(name), input))) {
        throw new UsageException(
            "--report would replace the input " + input + "; choose another folder");
      }
    }
    files.forEach((name, bytes) -> AtomicFiles.write(place.resolve(name), bytes));
    return place.resolve(Page.INDEX);
  }
}
