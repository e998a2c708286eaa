package org.polygain.experiments.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.io.AtomicFiles;
import org.polygain.formats.internal.mat.MatDocument;
import org.polygain.formats.internal.mat.MatWriter;

/**
 * A {@link Call} for the MATLAB binding. {@code polygain call FOLDER} answers the {@link Request}
 * in its request.mat with result.mat and reply.mat. It is no command for people, so no help lists
 * it.
 */
final class FolderCall {
  static final String NAME = "call";

  /** Ctrl-C, the notices and the progress are passed on this often. */
  private static final long WAIT_MILLISECONDS = 100;

  private FolderCall() {}

  static int run(Path folder, Terminal terminal) throws InterruptedException {
    BooleanSupplier cancelled = terminal.cancellation();
    Call call =
        Call.start(() -> Documents.of("problem", MatDocument.read(folder.resolve("request.mat"))));
    List<String> notices = new ArrayList<>();
    boolean ended = false;
    while (!ended) {
      ended = call.waitFor(WAIT_MILLISECONDS);
      if (cancelled.getAsBoolean()) {
        call.cancel();
      }
      for (String notice : call.takeNotices()) {
        terminal.notice(notice);
        notices.add(notice);
      }
      terminal.progress(call.progress());
    }
    call.save(folder.resolve("result.mat"));
    // The reply goes last, since it tells that the answer is whole.
    Map<String, Object> reply =
        Map.of(
            "summary", call.summary(),
            "notices", notices,
            "failure", call.failure());
    AtomicFiles.write(folder.resolve("reply.mat"), MatWriter.write(reply));
    return call.exitCode();
  }
}
