package org.polygain.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polygain.formats.internal.document.Documents;
import org.polygain.formats.internal.document.Node;
import org.polygain.formats.internal.mat.MatDocument;
import org.polygain.formats.internal.mat.MatWriter;
import org.polygain.formats.internal.result.JsonText;

/** For dx/dt = -x + w + b·u and z = (x, u), the least γ is 1/√(1 + b²). */
class CallTest {
  private static final long PATIENCE_MILLISECONDS = 120_000;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {A: -1, B2: 1}                     | {}                      | 1
          null                               | {A: -1, B2: 3}          | 3
          {A: -1, B2: 1}                     | {b_2: 3, Time_Limit: 60} | 3
          {A: -1, B2: [[[2]], [[3]]]}        | {gap: null}             | 2
          [{A: -1, B2: 2}, {A: -1, B2: 3}]   | {Q: 1, R: 1}            | 2
          """)
  void aDocumentIsSolvedInEachFormThatItMayTake(String input, String keywords, double weakest)
      throws InterruptedException {
    Call call = run("solve", input, keywords);

    double least = 1 / Math.sqrt(1 + weakest * weakest);
    assertThat(call.failure()).isEmpty();
    assertThat(result(call, "gamma").number()).isBetween(least, 1.001 * least);
    assertThat(call.summary()).startsWith("problem: optimal");
    assertThat(call.takeNotices()).anyMatch(notice -> notice.contains("B1"));
    assertThat(call.takeNotices()).isEmpty();
  }

  @Test
  void everyPathStartsAtTheCallersFolder() throws IOException, InterruptedException {
    Files.writeString(folder.resolve("B.csv"), "2\n");
    Files.writeString(folder.resolve("--json"), "A: -1\nB2: B.csv\n");

    Call ofDocument = run("solve", "{A: -1, B2: 'B.csv'}", "{out: ['a.json', '-b.mat']}");
    Call ofFile = run("solve", "'--json'", "{settings: {gap: 0.001}}");

    assertThat(folder.resolve("a.json")).hasContent(ofDocument.json());
    assertThat(folder.resolve("-b.mat")).isNotEmptyFile();
    assertThat(result(ofFile, "gamma").number()).isEqualTo(result(ofDocument, "gamma").number());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {A: [[1, 2]], B2: 1} | {}                 | problem: A:
          {A: NaN, B2: 1}      | {}                 | problem: A: 'NaN' is not a finite number
          {A: -1, B2: 1}       | {gainBond: 1}      | problem: gainBond: unknown key; did you mean gainBound?
          {A: -1, B2: 1}       | {threads: 0}       | --threads: the number of threads
          {A: -1, B2: 1}       | {gap: [1, 2]}      | options: gap: expected one value
          {A: -1, B2: 1}       | {map: {C: 'C1'}}   | problem: names are mapped only for a MAT-file
          {A: [[[1]], [[2]]]}  | {vertexIndex: 'last'} | problem: A: vertexIndex holds only for a MAT-file's
          'plant.yaml'         | {timelimt: 1}      | options: timelimt: this is no option; did you mean time_limit?
          'plant.yaml'         | {poles: {decay: 1}} | options: poles: this is no option; a file takes no further keys
          [{A: -1, B2: 1}]     | {uncertainty: {}}  | options: uncertainty: the problem is a list of vertices
          """)
  void badInputIsOneMessageThatNamesNoLine(String input, String keywords, String message)
      throws InterruptedException {
    Call call = run("solve", input, keywords);

    assertThat(call.failure()).startsWith(message);
    assertThat(call.exitCode()).isEqualTo(ExitCode.USAGE);
    assertThat(call.json()).isEmpty();
  }

  @Test
  void anInfeasibleProblemIsAResultAndNoFailure() throws InterruptedException {
    Call call = run("solve", "{A: 1, B2: [[[1]], [[-1]]]}", "{}");

    assertThat(call.failure()).isEmpty();
    assertThat(result(call, "status").text()).isEqualTo("infeasible");
  }

  @Test
  void theReportIsDrawnAfterwardsAndLinksToNoFile() throws InterruptedException {
    Call call = run("solve", "{name: '<b>', A: -1, B2: 1}", "{}");
    assertThat(call.hasReport()).isTrue();

    call.startReport();
    call.cancel();

    assertThat(call.waitFor(PATIENCE_MILLISECONDS)).isTrue();
    assertThat(call.report()).contains("&#60;b&#62;", "<figure").doesNotContain("<a href");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aGainMayBeADocument() throws InterruptedException {
    Call call = run("verify", "{A: -1, B2: 1}", "{gain: {K: -3}, positive_feedback: 1}");

    assertThat(result(call, "worstNorm").number()).isCloseTo(Math.sqrt(10) / 4, within(1e-6));
  }

  @Test
  void aRequestInAMatFileIsAnsweredBesideIt() throws IOException {
    // As flat lists, these two rows would be one matrix.
    List<DMatrixRMaj> rows =
        List.of(new DMatrixRMaj(new double[][] {{3, 4}}), new DMatrixRMaj(new double[][] {{0, 2}}));
    Map<String, Object> request =
        Map.of(
            "command", "solve",
            "folder", folder.toString(),
            "input", Map.of("A", -1, "B2", rows, "D11", new DMatrixRMaj(0, 0)),
            "keywords", Map.of("threads", 1));
    Files.write(folder.resolve("request.mat"), MatWriter.write(request));

    Run.of(FolderCall.NAME, folder);

    Map<String, ?> reply = MatDocument.read(folder.resolve("reply.mat"));
    Object gamma = MatDocument.read(folder.resolve("result.mat")).get("gamma");
    assertThat(reply.get("failure")).isEqualTo("");
    assertThat(reply.get("summary")).asString().startsWith("problem: optimal");
    assertThat(Double.parseDouble(gamma.toString()) * Math.sqrt(5)).isBetween(1.0, 1.001);
  }

  private Call run(String command, String input, String keywords) throws InterruptedException {
    Call call =
        Call.start(
            "{command: '%s', folder: %s, input: %s, keywords: %s}"
                .formatted(command, JsonText.write(folder.toString()), input, keywords));
    assertThat(call.waitFor(PATIENCE_MILLISECONDS)).isTrue();
    return call;
  }

  private static Node result(Call call, String key) {
    return Documents.parseUnseen(call.json(), "result").find(key).orElseThrow();
  }
}
