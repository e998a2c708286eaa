package org.polygain.formats.internal.mat;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.polygain.formats.internal.io.TextFiles;

/** The lines of numbers of one value in an Octave text file, and the ways that they fill it. */
final class OctaveNumbers {
  /** Octave counts an end that is within a few roundings as part of a range. */
  private static final double RANGE_SLACK = 3 * Math.ulp(1.0);

  private final Origin origin;
  private final byte[] bytes;
  private final int start;
  private final int end;

  OctaveNumbers(Origin origin, byte[] bytes, int start, int end) {
    this.origin = origin;
    this.bytes = bytes;
    this.start = start;
    this.end = end;
  }

  MatValue dense(Size size, boolean byRow) {
    int columns = size.columns();
    return array(
        size,
        words -> {
          for (int k = 0; k < size.count(); k++) {
            words.readInto(byRow ? k % columns * size.rows() + k / columns : k);
          }
        });
  }

  MatValue diagonal(Size size) {
    return array(
        size,
        words -> {
          for (int k = 0; k < Math.min(size.rows(), size.columns()); k++) {
            words.readInto(k * size.rows() + k);
          }
        });
  }

  /** Each entry is a row, a column and a number. */
  MatValue sparse(Size size, int stored) {
    return array(
        size,
        words -> {
          for (int k = 0; k < stored; k++) {
            int row = words.index(size.rows());
            words.readInto(words.index(size.columns()) * size.rows() + row);
          }
        });
  }

  MatValue permutation(int side, boolean byColumn) {
    return array(
        Size.of(origin, side, side),
        words -> {
          for (int k = 0; k < side; k++) {
            int other = words.index(side);
            words.real.set(byColumn ? k * side + other : other * side + k, 1);
          }
        });
  }

  /** A range is its base, its limit or else its length, and its increment. */
  MatValue range(boolean byLength) {
    Words three = new Words(0);
    double base = three.number(three.next());
    double limit = three.number(three.next());
    double step = three.number(three.next());
    three.finish();
    double count = byLength ? limit : Math.floor((limit - base) / step * (1 + RANGE_SLACK)) + 1;
    Size size = Size.of(origin, 1, count > 0 ? Math.min(count, Integer.MAX_VALUE) : 0);
    return new MatValue.Numeric(
        size,
        () -> {
          Packed values = Packed.zeros(size.columns());
          for (int k = 0; k < size.columns(); k++) {
            double value = base + k * step;
            values.set(k, !byLength && (value - limit) * step > 0 ? limit : value);
          }
          return Entries.of(values);
        });
  }

  private MatValue array(Size size, Consumer<Words> fill) {
    return new MatValue.Numeric(
        size,
        () -> {
          origin.spend(end - start);
          Words words = new Words((int) size.count());
          fill.accept(words);
          words.finish();
          return new Entries(words.real, words.imaginary);
        });
  }

  /** One pass over the numbers. */
  private final class Words {
    private final Packed real;
    private Packed imaginary = Packed.NONE;
    private int position = start;

    Words(int count) {
      real = Packed.zeros(count);
    }

    /** Reads a number, or a complex one in the form (1,2). */
    void readInto(int index) {
      String word = next();
      int comma = word.indexOf(',');
      if (comma < 0 || !word.startsWith("(") || !word.endsWith(")")) {
        real.set(index, number(word));
        return;
      }
      if (imaginary.length() == 0) {
        imaginary = Packed.zeros(real.length());
      }
      real.set(index, number(word.substring(1, comma)));
      imaginary.set(index, number(word.substring(comma + 1, word.length() - 1)));
    }

    /** Reads a place that is counted from 1, and returns it from 0. */
    int index(int length) {
      double index = number(next());
      if (!(index >= 1 && index <= length)) {
        throw origin.damaged("an entry lies outside its matrix");
      }
      return (int) index - 1;
    }

    double number(String word) {
      try {
        return word.equals("NA") ? Double.NaN : Double.parseDouble(word.replace("Inf", "Infinity"));
      } catch (NumberFormatException e) {
        throw origin.damaged(TextFiles.quote(word) + " is no number");
      }
    }

    String next() {
      if (!hasNext()) {
        throw end == bytes.length
            ? origin.cutOff()
            : origin.damaged("an array has fewer numbers than its size says");
      }
      int first = position;
      while (position < end && !isBlank()) {
        position++;
      }
      return new String(bytes, first, position - first, StandardCharsets.ISO_8859_1);
    }

    void finish() {
      if (hasNext()) {
        throw origin.damaged("an array has more numbers than its size says");
      }
    }

    private boolean hasNext() {
      while (position < end && isBlank()) {
        position++;
      }
      return position < end;
    }

    private boolean isBlank() {
      return bytes[position] >= 0 && bytes[position] <= ' ';
    }
  }
}
