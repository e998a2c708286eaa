package org.polygain.reports.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The largest singular value of every closed loop against frequency. */
public final class Envelope {
  private static final double DEPTH = 20;

  private Envelope() {}

  /** The band over the sample, with its nominal and worst loops, under the proven γ if any. */
  public static Figure figure(String id, LoopSample sample, OptionalDouble gamma) {
    // Under an H2 objective the sample's worst loop need not be the highest.
    ClosedLoop highest =
        Collections.max(sample.loops(), Comparator.comparingDouble(loop -> loop.peak().value()));
    double[] omegas = frequencies(sample.nominal(), highest);
    double[] nominal = sample.nominal().system().largestSingularValues(omegas);
    double[] low = nominal.clone();
    double[] high = nominal.clone();
    for (ClosedLoop loop : sample.loops()) {
      double[] curve = loop.system().largestSingularValues(omegas);
      Arrays.setAll(low, i -> Math.min(low[i], curve[i]));
      Arrays.setAll(high, i -> Math.max(high[i], curve[i]));
    }
    double floor = Arrays.stream(nominal).max().orElseThrow() / DEPTH;
    boolean deep = Arrays.stream(low).anyMatch(value -> value < floor);
    int last = IntStream.range(1, omegas.length).filter(i -> high[i - 1] >= floor).max().orElse(1);
    Figure figure =
        Figure.of(
            id,
            "Singular-value envelope",
            Frequencies.AXIS.within(Double.NaN, omegas[last]),
            Axis.log("Largest singular value, w to z")
                .within(deep ? floor : Double.NaN, Double.NaN));
    if (sample.isUncertain()) {
      double[] worst = highest.system().largestSingularValues(omegas);
      figure =
          figure
              .with(Series.band(sample.description(), omegas, low, high).styled(0, 0))
              .with(Series.line(sample.worstName(), omegas, worst).styled(1, 3));
    }
    figure = figure.with(Series.line("nominal", omegas, nominal).styled(0, 0));
    String caption =
        "The closed loop's gain from disturbance to output, for " + sample.description() + ".";
    if (gamma.isEmpty()) {
      return figure.captioned(caption);
    }
    String bound = "proven γ = " + Numbers.upperBound(gamma.getAsDouble());
    return figure
        .with(Series.horizontal(bound, gamma.getAsDouble()))
        .captioned(caption + " No plant of the uncertain set exceeds γ.");
  }

  /** A logarithmic grid around the loops' poles, through their peaks and resonances. */
  public static double[] frequencies(ClosedLoop... loops) {
    return Frequencies.around(
        Arrays.stream(loops).map(ClosedLoop::system).toList(),
        Arrays.stream(loops).mapToDouble(loop -> loop.peak().frequency()).toArray());
  }
}
