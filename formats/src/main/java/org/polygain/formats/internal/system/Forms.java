package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.matrix.Grid;

/** The exact realizations of proper transfer functions, of which {@link Realizer} picks one. */
final class Forms {
  /** Poles with a mean beyond this are nearer to z = 1 than to z = 0. */
  private static final double NEARER_TO_ONE = 0.5;

  /** A proper part of a fraction. */
  private record Section(SPolynomial above, SPolynomial below) {
    int room() {
      return below.degree() - above.degree();
    }

    Polynomial feedthrough() {
      return Exact.dividedBy(above.at(below.degree()), below.leading());
    }

    /** Those without feedthrough come last, so that the output is one state. */
    int place() {
      return room() > 0 ? 2 : Exact.isNumber(feedthrough()) ? 1 : 0;
    }
  }

  private final boolean discrete;

  /** Fast sampling crowds the poles at z = 1, where only powers of z − 1 tell them apart. */
  private final Predicate<SPolynomial> isShifted;

  Forms(boolean discrete) {
    this(discrete, denominator -> denominator.meanRoot() > NEARER_TO_ONE);
  }

  private Forms(boolean discrete, Predicate<SPolynomial> isShifted) {
    this.discrete = discrete;
    this.isShifted = isShifted;
  }

  /** Returns forms that treat all denominators in the way that suits those of one matrix. */
  Forms allLike(TransferMatrix matrix) {
    boolean shifted =
        matrix.fractions().stream()
                .flatMap(fraction -> fraction.below().stream())
                .mapToDouble(SPolynomial::meanRoot)
                .average()
                .orElse(0)
            > NEARER_TO_ONE;
    return new Forms(discrete, any -> shifted);
  }

  /**
   * Gives each fraction its own chain of sections. No coefficient meets itself in a product, so the
   * matrices are multi-affine in the coefficients as they were written.
   */
  Draft inSeries(TransferMatrix matrix) {
    List<Draft> chains = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int k = 0; k < matrix.entries().size(); k++) {
      for (Fraction fraction : matrix.entries().get(k).terms()) {
        chains.add(chain(fraction));
        places.add(k);
      }
    }
    int m = matrix.columns();
    Grid spread = Grid.of(places.size(), m, (k, j) -> oneIf(places.get(k) % m == j));
    Grid gather = Grid.of(matrix.rows(), places.size(), (i, k) -> oneIf(places.get(k) / m == i));
    return Draft.gain(spread).then(Draft.diagonal(chains)).then(Draft.gain(gather));
  }

  private Draft chain(Fraction fraction) {
    Draft chain = Draft.gain(Grid.of(1, 1, (i, j) -> fraction.gain()));
    for (Section section : sections(fraction)) {
      chain = chain.then(section(section));
    }
    return chain;
  }

  /** Gives each factor above to the nearest factor below that has room, or to several joined. */
  private static List<Section> sections(Fraction fraction) {
    List<Section> sections = new ArrayList<>();
    fraction.below().forEach(poles -> sections.add(new Section(SPolynomial.ONE, poles)));
    List<SPolynomial> above = new ArrayList<>(fraction.above());
    above.sort(Comparator.comparingInt(zeros -> -zeros.degree()));
    for (SPolynomial zeros : above) {
      sections.sort(
          Comparator.<Section>comparingInt(each -> -Math.min(each.room(), zeros.degree()))
              .thenComparingDouble(
                  each -> Math.abs(Math.log(each.below.rootSize() / zeros.rootSize()))));
      Section joined = new Section(zeros, SPolynomial.ONE);
      while (joined.room() < 0) {
        Section next = sections.remove(0);
        joined = new Section(joined.above.times(next.above), joined.below.times(next.below));
      }
      sections.add(joined);
    }
    sections.sort(Comparator.comparingInt(Section::place));
    return sections;
  }

  private Draft section(Section section) {
    Polynomial through = section.feedthrough();
    SPolynomial rest = section.above.dividedBy(section.below).remainder();
    Polynomial reciprocal = Exact.dividedBy(Exact.ONE, section.below.leading());
    // An uncertain feedthrough holds the reciprocal too, and the observer form would square it.
    boolean observer = Exact.isNumber(through);
    Draft form = observerForm(section.below, List.of(observer ? rest.times(reciprocal) : rest));
    Realization states = form.system();
    Grid c = Grid.of(1, states.states(), (i, j) -> j > 0 ? Exact.ZERO : reciprocal);
    Realization whole =
        new Realization(
            states.a(), states.b(), observer ? states.c() : c, Grid.of(1, 1, (i, j) -> through));
    return new Draft(observer ? whole : whole.transposed(), form.rates());
  }

  /**
   * Gives each row one chain for its common denominator, so that no row holds a pole twice.
   *
   * @param expanded whether that denominator is multiplied out, which gives all rows of one degree
   *     the same form
   */
  Draft byRows(TransferMatrix matrix, boolean expanded) {
    int m = matrix.columns();
    List<Draft> rows =
        IntStream.range(0, matrix.rows())
            .mapToObj(i -> row(matrix.entries().subList(i * m, (i + 1) * m), expanded))
            .toList();
    Grid spread = Grid.of(rows.size() * m, m, (k, j) -> oneIf(k % m == j));
    return Draft.gain(spread).then(Draft.diagonal(rows));
  }

  /** Realizes y = D·u + (r₁·u + (r₂·u + ...)/f₂)/f₁, from the innermost bracket outwards. */
  private Draft row(List<Transfer> entries, boolean expanded) {
    int m = entries.size();
    List<Fraction> fractions = entries.stream().map(e -> e.whole().withMonicPoles()).toList();
    List<SPolynomial> poles = Overlap.commonDenominator(fractions);
    List<SPolynomial> rests = new ArrayList<>();
    fractions.forEach(fraction -> rests.add(numeratorOver(poles, fraction)));
    // The chain's outputs are u and the bracket so far, which starts as zero.
    Draft chain = Draft.gain(Grids.stacked(Grids.identity(m), Grids.zero(1, m)));
    for (SPolynomial factor :
        expanded && !poles.isEmpty() ? List.of(SPolynomial.product(poles)) : poles) {
      List<SPolynomial> numerators = new ArrayList<>();
      for (int j = 0; j < m; j++) {
        SPolynomial.Division division = rests.get(j).dividedBy(factor);
        numerators.add(division.remainder());
        rests.set(j, division.quotient());
      }
      numerators.add(SPolynomial.ONE);
      chain = chain.then(passingOn(m, observerForm(factor, numerators)));
    }
    return chain.then(
        Draft.gain(Grid.of(1, m + 1, (i, j) -> j < m ? rests.get(j).at(0) : Exact.ONE)));
  }

  private static SPolynomial numeratorOver(List<SPolynomial> poles, Fraction fraction) {
    Overlap overlap = Overlap.of(poles, fraction.below());
    if (Fraction.degree(overlap.right()) > 0) {
      throw new IllegalArgumentException(
          "no common denominator was found; write a shared factor the same way in each entry");
    }
    return fraction.numeratorTimes(overlap.left());
  }

  /** Puts a system's first inputs before its output. */
  private static Draft passingOn(int count, Draft draft) {
    Realization system = draft.system();
    Grid passed = Grids.beside(Grids.identity(count), Grids.zero(count, system.inputs() - count));
    return new Draft(
        new Realization(
            system.a(),
            system.b(),
            Grids.stacked(Grids.zero(count, system.states()), system.c()),
            Grids.stacked(passed, system.d())),
        draft.rates());
  }

  /** Realizes numerators of a lower degree over a denominator divided by its leading term. */
  private Draft observerForm(SPolynomial denominator, List<SPolynomial> numerators) {
    boolean shifted = discrete && isShifted.test(denominator);
    SPolynomial below = (shifted ? denominator.shiftedByOne() : denominator).monic();
    List<SPolynomial> above = numerators.stream().map(p -> shifted ? p.shiftedByOne() : p).toList();
    int n = below.degree();
    Grid a =
        Grid.of(
            n,
            n,
            (i, j) ->
                Exact.minus(
                    oneIf(j == i + 1 || (shifted && j == i)),
                    j == 0 ? below.at(n - 1 - i) : Exact.ZERO));
    Grid b = Grid.of(n, above.size(), (i, j) -> above.get(j).at(n - 1 - i));
    Grid c = Grid.of(1, n, (i, j) -> oneIf(j == 0));
    List<Double> rates =
        discrete && !shifted
            ? Collections.nCopies(n, 1.0)
            : below.roots().stream()
                .map(Complex_F64::getMagnitude)
                .sorted(Comparator.reverseOrder())
                .toList();
    return new Draft(new Realization(a, b, c, Grids.zero(1, above.size())), rates);
  }

  private static Polynomial oneIf(boolean condition) {
    return condition ? Exact.ONE : Exact.ZERO;
  }
}
