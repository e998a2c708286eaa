package org.polygain.synthesis.internal.job;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.synthesis.internal.proof.BoxScan;
import org.polygain.synthesis.internal.proof.Schedule;
import org.polygain.synthesis.internal.proof.Tally;

/** A schedule that begins each scan here, and sends the rest of a long one to a cluster. */
public record ClusterScan(Schedule here, Cluster cluster) implements Schedule {
  /** Parts differ widely in their work, and so many tasks for each core even that out. */
  private static final int TASKS_PER_CORE = 64;

  /** The most parts of a task, so that an endless scan still shows progress. */
  private static final long MOST_PARTS = 1 << 14;

  private record Range(long from, long to) {}

  private record Scanning(BoxScan scan) implements Cluster.Task<Range, BoxScan.Report> {
    @Override
    public BoxScan.Report run(Range range, Cluster.Host host) {
      Schedule cancellable =
          new Schedule() {
            @Override
            public void checkpoint() {
              if (host.isCancelled()) {
                throw new CancellationException();
              }
            }
          };
      return scan.scan(range.from(), range.to(), cancellable);
    }
  }

  @Override
  public void forEach(int count, double flops, IntConsumer task) {
    here.forEach(count, flops, task);
  }

  @Override
  public void checkpoint() {
    here.checkpoint();
  }

  @Override
  public void scan(BoxScan scan, Tally tally) {
    try {
      briefly().scan(scan, tally);
    } catch (TooLong abandoned) {
      spread(scan, tally);
    }
  }

  private Schedule briefly() {
    long begun = System.nanoTime();
    return new Schedule() {
      @Override
      public void forEach(int count, double flops, IntConsumer task) {
        here.forEach(count, flops, task);
      }

      @Override
      public void checkpoint() {
        here.checkpoint();
        if ((System.nanoTime() - begun) * 1e-9 >= cluster.worthSeconds()) {
          throw new TooLong();
        }
      }
    };
  }

  /** It ends after a round that leaves a gap, which the tally then refuses. */
  private void spread(BoxScan scan, Tally tally) {
    // A cluster knows its size only once machines have joined it, which an empty task waits for.
    cluster.run(new Scanning(scan), List.of(new Range(0, 0)), tally::add, () -> isOver(tally));
    for (long end = tally.next(); tally.next() >= end && !tally.isDecided(); ) {
      long most = (long) TASKS_PER_CORE * cluster.cores();
      long first = tally.next();
      long count = tally.missing(most * MOST_PARTS);
      long tasks = Math.min(most, count);
      List<Range> ranges =
          LongStream.range(0, tasks)
              .mapToObj(k -> new Range(first + count * k / tasks, first + count * (k + 1) / tasks))
              .toList();
      cluster.run(
          new Scanning(scan),
          ranges,
          report -> {
            tally.add(report);
            if (tally.next() > first) {
              here.progress(tally.share());
            }
          },
          () -> isOver(tally));
      end = first + count;
    }
  }

  private boolean isOver(Tally tally) {
    here.checkpoint();
    return tally.isDecided();
  }

  private static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
