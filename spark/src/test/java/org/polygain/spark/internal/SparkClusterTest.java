package org.polygain.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.polygain.api.internal.cluster.Cluster;
import org.polygain.engine.internal.UsageException;

/** A local master of one core. .ci/spark has the standalone one. */
@Timeout(120)
class SparkClusterTest {
  private static final List<String> NOTICES = new ArrayList<>();
  private static Cluster cluster;

  private record Obeying() implements Cluster.Task<String, String> {
    @Override
    public String run(String order, Cluster.Host host) throws IOException, InterruptedException {
      while (order.equals("wait") && !host.isCancelled()) {
        Thread.sleep(10);
      }
      return switch (order) {
        case "throw" -> throw new ArithmeticException("as ordered");
        case "break" -> throw new IOException("no disk");
        default -> order;
      };
    }
  }

  private record Reading(Cluster.Parcel parcel) implements Cluster.Task<String, String> {
    @Override
    public String run(String name, Cluster.Host host) throws IOException {
      return Files.readString(parcel.unpack().resolve(name));
    }
  }

  private static Cluster connect(String master) {
    return new SparkConnector().connect(master, List.of(), 1, NOTICES::add);
  }

  @BeforeAll
  static void start() {
    cluster = connect("local[1]");
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static List<String> all(Cluster.Task<String, String> task, String... inputs) {
    List<String> reports = new ArrayList<>();
    cluster.run(task, List.of(inputs), reports::add, () -> false);
    return reports;
  }

  @Test
  void noWebUiIsOpenAndTheDriverListensOnLoopback() {
    SparkContext spark = SparkContext.getOrCreate();
    assertThat(spark.uiWebUrl().isEmpty()).isTrue();
    assertThat(spark.conf().get("spark.driver.host")).isEqualTo("localhost");
  }

  @Test
  void aReportComesBeforeTheEndAndWhatIsDroppedFreesItsCore() {
    List<String> reports = new ArrayList<>();
    cluster.run(new Obeying(), List.of("first", "wait"), reports::add, () -> !reports.isEmpty());
    assertThat(reports).containsExactly("first");
    assertThat(all(new Obeying(), "a", "b")).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void whatATaskThrowsIsThrownHereAndAFailedJobIsOneLine() {
    assertThatThrownBy(() -> all(new Obeying(), "throw"))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("as ordered");
    assertThatThrownBy(() -> all(new Obeying(), "break"))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("the cluster gave up", "no disk")
        .hasMessageNotContaining("\n");
  }

  @Test
  void whatCannotBeCopiedIsLeftToTheCaller() {
    assertThat(all((input, host) -> input, "a")).isEmpty();
    assertThat(NOTICES).anyMatch(text -> text.contains("stays on this machine"));
  }

  @Test
  void aParcelNeedsItsFilesNoMore(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("A.csv"), "1,2");
    try (Cluster.Parcel parcel = cluster.ship(Map.of("deep/B.csv", file))) {
      Files.delete(file);
      assertThat(all(new Reading(parcel), "deep/B.csv")).containsExactly("1,2");
    }
  }

  @Test
  void aBadMasterIsNamed() throws IOException {
    int closed;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closed = socket.getLocalPort();
    }
    Map.of(
            "spark://127.0.0.1:" + closed,
            "cannot reach",
            "spark://127.0.0.1",
            "needs a host and a port",
            "local[0]",
            "is no Spark master",
            "127.0.0.1:7077",
            "is no Spark master")
        .forEach(
            (master, words) ->
                assertThatThrownBy(() -> connect(master))
                    .isInstanceOf(UsageException.class)
                    .hasMessageContainingAll(master, words));
  }
}
