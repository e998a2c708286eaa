package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.polygain.formats.MatlabFile.fields;
import static org.polygain.formats.MatlabFile.ss;
import static org.polygain.formats.MatlabFile.stack;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polygain.formats.MatlabFile.Instance;
import org.polygain.synthesis.Plant.Part;
import org.polygain.synthesis.Problem;

/** Vertices are paired by position only where their names and groups do not say otherwise. */
class VertexLabelsTest extends Sandbox {
  private static final String KEYS = "{A: -eye(2), B: [[1, 2], [3, 4]], C: eye(2), %s}";
  private static final Instance OBJECT = ss("-1,0;0,-2", "1,2;3,4", "1,0;0,1", "0,0;0,0");

  private static String plant(String one, String other) {
    return "plant: [%s, %s]\n".formatted(KEYS.formatted(one), KEYS.formatted(other));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          InputName: [w, u]    | InputName: [u, w]    | input 1 is 'w' at vertex 1 but 'u' at vertex 2
          InputName: [u, '']   | InputName: ['', u]   | 'u' is input 1 at vertex 1 but input 2 at vertex 2
          OutputName: [z, y]   | OutputName: [z, v]   | output 2 is 'y' at vertex 1 but 'v' at vertex 2
          StateName: [x, v]    | StateName: [v, x]    | xperm(sys, order)
          InputGroup: {U2: 2}  | InputGroup: {U2: 1}  | 'U2' = [2] at vertex 1 but 'U2' = [1] at vertex 2
          OutputGroup: {Y2: 2} | OutputGroup: {V: 1}  | the output groups are
          InputName: [w]       | D: 0                 | one name for each
          InputGroup: {U2: 3}  | D: 0                 | from 1 to 2
          """)
  void labelsThatDisagreeAreRefused(String one, String other, String message) {
    assertThat(refusal(plant(one, other) + "controls: 2")).contains(message);
    assertThat(
            refusal(
                "weights: {S: 1}\nuncertainty: {vertices: [{G: %s}, {G: %s}]}"
                    .formatted(KEYS.formatted(one), KEYS.formatted(other))))
        .contains(message);
  }

  @Test
  void aVertexWithoutLabelsTakesThoseOfTheOthers() {
    Problem named = read(plant("D: 0", "InputName: [u, '']") + "controls: u");
    assertThat(rows(named, Part.B2)).isDeepEqualTo(new double[][] {{1}, {3}});
    Problem grouped = read(plant("D: 0", "InputGroup: {W: 1, U: 2}, OutputGroup: {Z: 1, V: 2}"));
    assertThat(rows(grouped, Part.B2)).isDeepEqualTo(new double[][] {{2}, {4}});
    assertThat(notices).anyMatch(notice -> notice.endsWith("y is output 2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plant: p.mat:P\ncontrols: u",
        "plant: p.mat:P\ncontrols: 2",
        "plant: ['p.mat:P(1)', 'p.mat:P(2)']\ncontrols: 2",
        "G: p.mat:P\nweights: {S: 1}",
        "A: p.mat:P.a\nB2: p.mat:P.b"
      })
  void theObjectsOfAFileMustAgree(String problem) {
    Instance one = OBJECT.with("InputName_", List.of("w", "u"));
    write("p.mat", MatlabFile.of("P", List.of(one, OBJECT.with("InputName_", List.of("u", "w")))));
    assertThat(refusal(problem)).contains("input 1 is 'w' at vertex 1 but 'u'", "sys(:, order)");
  }

  @Test
  void groupsAndTheStatesOfAnArrayMustAgree() {
    write(
        "p.mat",
        MatlabFile.of(
            "grouped",
            List.of(
                OBJECT.with("InputGroup_", fields("U2", 1)),
                OBJECT.with("InputGroup_", fields("U2", 2))),
            "array",
            stack(
                OBJECT.withData("StateName", List.of("x", "v")),
                OBJECT.withData("StateName", List.of("v", "x")))));
    assertThat(refusal("plant: p.mat:grouped")).contains("the input groups are");
    assertThat(refusal("plant: p.mat:array\ncontrols: 2")).contains("state 1 is 'x' at vertex 1");
  }
}
