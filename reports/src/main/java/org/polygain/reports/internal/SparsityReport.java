package org.polygain.reports.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.Result;

/** The page of a search for sparse gains: the proven bound against the number of nonzeros. */
public final class SparsityReport {
  private SparsityReport() {}

  /** Builds the page from the designs, the full gain first. */
  public static Page of(Problem problem, List<Result> results) {
    Page page = new Page(problem.name() + ": sparse gains");
    List<Result> designs = results.stream().filter(result -> result.gain().isPresent()).toList();
    if (designs.isEmpty()) {
      page.notice("No gain was certified.");
      results.forEach(result -> page.paragraph(result.message()));
      return page;
    }
    if (!problem.caveat().isEmpty()) {
      page.notice(problem.caveat());
    }
    Table table = table(designs);
    page.paragraph(
            "Each design has its own proof on the whole uncertain set. The patterns come from a search,"
                + " so another with as few nonzeros may do better.")
        .figures(List.of(figure(designs)))
        .table(table)
        .file("designs.tex", table.latex())
        .file("designs.md", table.markdown())
        .links("This table:", List.of("designs.md", "designs.tex"))
        .heading("Gains, for u = −K·x");
    List<String> files = new ArrayList<>();
    for (Result design : designs) {
      DMatrixRMaj gain = design.gain().orElseThrow();
      String name = "gain-" + (files.size() + 1) + ".csv";
      files.add(name);
      page.foldedTable(
              "Design " + files.size() + ", " + "nonzero entries: " + Gains.nonzeros(design),
              Gains.table(gain, "K", "u", "x"))
          .file(name, Gains.csv(gain));
    }
    return page.links("The proofs hold for the full digits:", files);
  }

  private static Table table(List<Result> designs) {
    Result full = designs.get(0);
    Table table =
        Table.of("Design", "Nonzeros", Gains.costName(full), "Above the least (%)", "Size of K");
    for (Result design : designs) {
      table =
          table.row(
              table.rows().size() + 1,
              Gains.nonzeros(design),
              Numbers.upperBound(Gains.cost(design)),
              Gains.percentAboveLeast(design, designs),
              Gains.size(design));
    }
    return table;
  }

  private static Figure figure(List<Result> designs) {
    double[] counts = designs.stream().mapToDouble(d -> (double) Gains.nonzeros(d)).toArray();
    double[] costs = designs.stream().mapToDouble(Gains::cost).toArray();
    String cost = Gains.costName(designs.get(0));
    boolean wide = Arrays.stream(costs).anyMatch(value -> value > 10 * costs[0]);
    return Figure.of(
            "sparsity",
            "The bound against the number of nonzeros",
            Axis.count("Nonzero entries of K"),
            wide ? Axis.log(cost) : Axis.linear(cost))
        .with(Series.horizontal("full gain", costs[0]))
        .with(Series.markedLine("certified designs", counts, costs));
  }
}
