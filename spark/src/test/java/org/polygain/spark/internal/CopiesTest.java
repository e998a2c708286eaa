package org.polygain.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.NotSerializableException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CopiesTest {
  private record Values(
      double number,
      OptionalDouble maybe,
      List<Optional<OptionalInt>> nested,
      Map<String, List<Integer>> views) {}

  private static class Base {
    final double[] numbers;

    Base(double... numbers) {
      this.numbers = numbers;
    }
  }

  private static final class Plain extends Base {
    private final Values values;

    Plain(Values values) {
      super(values.number(), -0.0);
      this.values = values;
    }
  }

  @Property(tries = 50, seed = "1")
  void aValueComesBackToTheBit(@ForAll long bits) throws IOException {
    double number = Double.longBitsToDouble(bits);
    Values values =
        new Values(
            number,
            bits % 2 == 0 ? OptionalDouble.empty() : OptionalDouble.of(number),
            List.of(Optional.empty(), Optional.of(OptionalInt.of(3))),
            Map.of("view", List.of(1, 2, 3).subList(1, 3)));
    Plain plain = new Plain(values);

    List<?> copies = (List<?>) Copies.read(Copies.write(List.of(plain, plain)));

    Plain copy = (Plain) copies.get(0);
    assertThat(copy).isNotSameAs(plain).isSameAs(copies.get(1));
    assertThat(copy.values).isEqualTo(values);
    assertThat(copy.numbers).isEqualTo(new double[] {number, -0.0});
  }

  @Example
  void aLambdaIsRefusedAndNotLeftOut() {
    Runnable lambda = () -> {};
    assertThatThrownBy(() -> Copies.write(Optional.of(lambda)))
        .isInstanceOf(NotSerializableException.class);
  }
}
