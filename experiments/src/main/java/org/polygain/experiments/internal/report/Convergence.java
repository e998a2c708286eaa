package org.polygain.experiments.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.polygain.api.Progress;
import org.polygain.api.ProgressListener;

/** Records a design's iterations, across all the solver's runs, in bounded memory. */
public final class Convergence implements ProgressListener {
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_MARKED_RUNS = 30;

  private record Point(long iteration, Progress progress) {}

  private List<Point> points = new ArrayList<>();
  private final List<Long> restarts = new ArrayList<>();
  private long stride = 1;
  private long count;
  private int previous;

  @Override
  public synchronized void onIteration(Progress progress) {
    if (progress.iteration() == 0) {
      return;
    }
    if (progress.iteration() <= previous && restarts.size() <= MOST_MARKED_RUNS) {
      restarts.add(count);
    }
    previous = progress.iteration();
    // The newest point always stands last, so that the curve ends where the run did.
    if (count % stride != 0 && !points.isEmpty()) {
      points.remove(points.size() - 1);
    }
    points.add(new Point(++count, progress));
    if (points.size() > MOST_POINTS && count % (2 * stride) == 0) {
      stride *= 2;
      points =
          points.stream()
              .filter(p -> p.iteration % stride == 0)
              .collect(Collectors.toCollection(ArrayList::new));
    }
  }

  /** One figure of each iteration as a curve, for the first so many iterations. */
  public synchronized Series series(String name, ToDoubleFunction<Progress> figure, long limit) {
    List<Point> shown = points.stream().filter(point -> point.iteration <= limit).toList();
    return Series.line(
        name,
        shown.stream().mapToDouble(point -> (double) point.iteration).toArray(),
        shown.stream().map(Point::progress).mapToDouble(figure).toArray());
  }

  /** The residuals and the gap, unless the solver never ran. */
  synchronized Optional<Figure> figure() {
    if (points.isEmpty()) {
      return Optional.empty();
    }
    Figure figure =
        Figure.of(
            "convergence",
            "Convergence",
            Axis.count("Iteration"),
            Axis.log("Relative residual or gap"));
    for (int i = 0; i < restarts.size() && restarts.size() <= MOST_MARKED_RUNS; i++) {
      String name = i == 0 ? "new run" : "";
      figure = figure.with(Series.vertical(name, restarts.get(i) + 0.5).styled(Series.GREY, 2));
    }
    String runs = " The solver runs anew for each stage of a design, and when vertices are added.";
    return Optional.of(
        figure
            .with(series("primal residual", Progress::primalResidual, count))
            .with(series("dual residual", Progress::dualResidual, count))
            .with(series("duality gap", Progress::gap, count))
            .captioned(
                "The solver's own measures, on which the proof does not rest."
                    + (restarts.isEmpty() ? "" : runs)));
  }
}
