package org.polygain.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A damaged file is read, or refused in one line that names it. Nothing else may happen. */
class FuzzTest extends Sandbox {
  /** Raise it for a longer search, as in -Dfuzz.rounds=100000. */
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 400);

  private static final List<String> PIECES =
      List.of(
          "[", "]", "(", ")", "{", "}", ";", ",", ":", ": ", "\n", "\n  ", "\t", " ", "-", "- ",
          "+", "*", "/", "^", "'", "\"", "\\", "#", "%", "|", ">", "&a ", "*a", "!", ".", "...",
          "0", "9", "e", "1e308", "k", "m1", "eye(2)", "sqrt(", "array(", "null", "−", "😀", "\1",
          "sep=", "=");

  private final Random random = new Random(20);
  private String last = "";

  @Test
  void documents() throws IOException {
    List<String> seeds = new ArrayList<>();
    for (Path example : ExamplesSchemaTest.examples()) {
      seeds.add(Files.readString(example).replaceAll("(?m)^#.*\n", ""));
    }
    seeds.add("{\"A\": [[0, 1], [2, 3]], \"B2\": \"[0; 1]\", \"poles\": {\"decay\": 1}}");
    survive(() -> write(random.nextInt(4) == 0 ? "p.json" : "p.yaml", mutate(pick(seeds))));
  }

  @Test
  void notation() {
    List<String> seeds =
        List.of(
            "[0 1; -k/m1 -sqrt(k)*2^2]'",
            "array([[0., 1.],\n  [2., k]], dtype=float32)",
            "1.0e+03 *\n  0 1\n  2 3",
            "blkdiag(1/(k + m1), diag([k])) * [eye(2, 1) ones(2, 1)]");
    String rest = "\nB2: [0, 1]\nuncertainty: {parameters: {k: [1, 2], m1: [2, 3]}}";
    survive(() -> write("p.yaml", "A: |\n  " + mutate(pick(seeds)) + rest));
  }

  @Test
  void tables() {
    List<String> seeds =
        List.of(
            "title\n,x,y\na,1,2.5\nb,\"3\",4\n",
            "1.234,5;2\n3;4",
            "1,5\n2\n",
            ",0,1\n0,1,2\n1,3,4");
    Path square = write("p.yaml", "A: p.csv\nB2: 0");
    Path open = write("p.yml", "A: eye(2)\nB2: p.csv");
    survive(
        () -> {
          write("p.csv", mutate(pick(seeds)));
          return random.nextBoolean() ? square : open;
        });
  }

  @Test
  void matFiles() {
    damage("descriptor", "cell", "two-plants", "pages", "compleib-names", "sparse");
  }

  @Test
  void otherFormats() {
    damage("v73", "v73-vertices", "v73-objects", "octave-text");
  }

  @Test
  void objects() {
    MatlabFile.Instance named =
        MatlabFile.ss("-1", "2,3", "4;5", "0,1;1,0")
            .with("InputName_", MatlabFile.strings("w", "u"));
    Map<String, Object> weights = MatlabFile.fields("S", MatlabFile.zpk(-3, -4, 2));
    damage(
        List.of(
            MatlabFile.of("plant", MatlabFile.stack(named, named), "controls", "u", "measured", 2),
            MatlabFile.of("G", MatlabFile.tf("0,1", "1,2"), "weights", weights)));
  }

  private void damage(String... samples) {
    damage(Arrays.stream(samples).map(MatFileTest::bytes).toList());
  }

  private void damage(List<byte[]> seeds) {
    survive(
        () -> {
          byte[] bytes = pick(seeds).clone();
          for (int i = random.nextInt(3); i >= 0; i--) {
            int value = random.nextBoolean() ? random.nextInt(18) : random.nextInt(256);
            bytes[random.nextInt(124, bytes.length)] = (byte) value;
          }
          return write(
              "p.mat",
              Arrays.copyOf(bytes, random.nextInt(9) == 0 ? random.nextInt(999) : bytes.length));
        });
  }

  private void survive(Supplier<Path> damaged) {
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Path file = damaged.get();
      try {
        read(file);
      } catch (InputException e) {
        assertThat(e.getMessage()).startsWith(folder.toString()).doesNotContain("\n", "Exception");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("round " + round + " on " + last, e);
      }
      notices.clear();
    }
    assertThat(refused)
        .as("some are read and some refused")
        .isBetween(ROUNDS / 20, ROUNDS * 49 / 50);
  }

  private String mutate(String seed) {
    StringBuilder text = new StringBuilder(seed);
    for (int i = random.nextInt(3); i >= 0; i--) {
      int at = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), at + (random.nextInt(20) == 0 ? 999 : random.nextInt(3)));
      text.replace(at, end, random.nextInt(4) == 0 ? "" : pick(PIECES));
    }
    last = text.toString();
    return last;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
