package org.polygain.experiments.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polygain.experiments.internal.cli.ExitCode;
import org.polygain.experiments.internal.cli.Main;
import org.polygain.experiments.internal.cli.Terminal;
import org.polygain.synthesis.Plant;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;
import org.polygain.synthesis.UncertainPlant;
import org.polygain.synthesis.Vertex;

class DesignReportTest {
  /** Under a gain k, dx/dt = a·x + w + u with z = (x, u) peaks at √(1 + k²)/(k − a). */
  private static final String LAG =
      "{name: '<script>', A: [[-2]], B2: [[1]], uncertainty: {interval: {A: {radius: [[1]]}}}}";

  @TempDir Path folder;
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();

  private int solve(String yaml, Path report) throws IOException {
    Path file = Files.writeString(folder.resolve("plant.yaml"), yaml);
    Terminal terminal = Terminal.of(OutputStream.nullOutputStream(), errors);
    return Main.run(terminal, "solve", file.toString(), "--report", report.toString());
  }

  private List<double[]> points(String figure, String series) throws IOException {
    return Files.readAllLines(folder.resolve(figure + ".csv")).stream()
        .map(line -> line.split(",", -1))
        .filter(cells -> cells[0].startsWith(series))
        .map(
            cells ->
                Stream.of(cells[1], cells[2])
                    .mapToDouble(c -> c.isEmpty() ? 0 : Double.parseDouble(c))
                    .toArray())
        .toList();
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void figuresOfALagMatchItsClosedForms() throws IOException {
    assertThat(solve(LAG, folder)).isZero();
    double k = Double.parseDouble(read("gain.csv"));
    double gamma = points("envelope", "proven").get(0)[1];

    assertThat(read("index.html")).contains("all 2 vertices").doesNotContain("<script");
    assertThat(gamma).isBetween(Math.sqrt(0.5), 1.001 * Math.sqrt(0.5));
    assertThat(points("envelope", "worst vertex"))
        .isNotEmpty()
        .allSatisfy(
            p ->
                assertThat(p[1])
                    .isCloseTo(Math.hypot(1, k) / Math.hypot(p[0], k + 1), within(1e-12)));
    assertThat(points("poles", "vertices").stream().mapToDouble(p -> p[0]).sorted().toArray())
        .containsExactly(new double[] {-3 - k, -1 - k}, within(1e-12));
    assertThat(points("impulse-control", "u₁ worst"))
        .isNotEmpty()
        .allSatisfy(p -> assertThat(p[1]).isCloseTo(-k * Math.exp(-(k + 1) * p[0]), within(1e-12)));
    assertThat(points("trade-off", "certified designs"))
        .hasSizeGreaterThan(3)
        .allSatisfy(p -> assertThat(p[1]).isGreaterThanOrEqualTo(Math.hypot(1, p[0]) / (p[0] + 1)));
  }

  @Test
  void discreteH2DesignDrawsItsRegionAndClaimsNoGamma() throws IOException {
    String plant =
        "{A: [[1.5]], B2: [[1]], sampleTime: 0.1, objective: {norm: h2}, poles: {decay: 10}}";
    assertThat(solve(plant, folder)).isZero();

    assertThat(read("index.html")).contains("Proven H2 bound").doesNotContain("Proven γ");
    assertThat(points("poles", "decay 10"))
        .isNotEmpty()
        .allSatisfy(p -> assertThat(Math.hypot(p[0], p[1])).isCloseTo(Math.exp(-1), within(1e-12)));
    assertThat(points("envelope", "nominal"))
        .last()
        .satisfies(p -> assertThat(p[0]).isCloseTo(10 * Math.PI, within(1e-9)));
  }

  @Test
  void infeasiblePlantShowsItsOpenLoopPoles() throws IOException {
    assertThat(solve("{A: [[1, 0], [0, -2]], B2: [[0], [1]]}", folder))
        .isEqualTo(ExitCode.INFEASIBLE);

    assertThat(read("index.html")).contains("infeasible").doesNotContain("Proven", "gain.csv");
    assertThat(points("poles", "nominal"))
        .containsExactly(new double[] {1, 0}, new double[] {-2, 0});
  }

  @Test
  void sparsityPageCountsTheNonzerosOfEachGain() throws IOException {
    Path file =
        Files.writeString(folder.resolve("plant.yaml"), "{A: [[1, 1], [0, -5]], B2: [[1], [0]]}");
    Terminal terminal = Terminal.of(OutputStream.nullOutputStream(), errors);
    assertThat(Main.run(terminal, "sparsify", file.toString(), "--report", folder.toString()))
        .isZero();

    // The unstable first state must be fed back, and the second need not be.
    assertThat(points("sparsity", "certified").stream().map(p -> p[0])).containsExactly(2.0, 1.0);
    assertThat(read("gain-2.csv")).endsWith(",0\n");
  }

  @Test
  void neverReplacesAnInput() throws IOException {
    Files.writeString(folder.resolve("gain.csv"), "1\n");
    assertThat(solve("{A: [[-1]], B2: gain.csv}", folder)).isEqualTo(ExitCode.USAGE);

    assertThat(read("gain.csv")).isEqualTo("1\n");
    assertThat(errors.toString(StandardCharsets.UTF_8)).contains("would replace the input");
  }

  @Test
  void refusesAFileForAFolder() throws IOException {
    assertThat(solve(LAG, folder.resolve("plant.yaml"))).isEqualTo(ExitCode.USAGE);
    assertThat(errors.toString(StandardCharsets.UTF_8)).contains("is not a folder");
  }

  @Test
  void aHugePolytopeIsSampledAndSaysSo() {
    DMatrixRMaj a = CommonOps_DDRM.identity(20);
    Plant centre = Plant.builder().set(Part.A, a).set(Part.B2, a).build();
    DMatrixRMaj radius = new DMatrixRMaj(20, 20);
    radius.fill(0.01);
    UncertainPlant plant = UncertainPlant.interval(centre, Map.of(Part.A, radius));
    Vertex allHigh = plant.vertex(plant.vertexCount().subtract(BigInteger.ONE));
    DMatrixRMaj gain = new DMatrixRMaj(20, 20);
    CommonOps_DDRM.scale(2, a, gain);

    LoopSample sample = LoopSample.of(Problem.of("huge", plant), gain, List.of(allHigh));

    assertThat(sample.description()).endsWith("of the 2⁴⁰⁰ vertices");
    assertThat(sample.worst().peak().value()).isCloseTo(Math.sqrt(5) / 0.8, within(1e-8));
  }
}
