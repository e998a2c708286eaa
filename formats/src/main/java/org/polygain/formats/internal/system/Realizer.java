package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ejml.data.Complex_F64;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;

/**
 * Finds state-space matrices with exactly the given transfer functions, for every value of their
 * parameters. What has none throws an IllegalArgumentException, whose message is for the user.
 */
final class Realizer {
  /** A form after its reduction, with the number of states that it had before. */
  private record Candidate(Realization system, boolean hasSpareCopy, int statesBefore) {}

  private final boolean discrete;
  private final Forms forms;
  private final Consumer<String> notices;

  Realizer(boolean discrete, Consumer<String> notices) {
    this.discrete = discrete;
    this.forms = new Forms(discrete);
    this.notices = notices;
  }

  /** Returns the most zeros that an entry has beyond its poles. A proper matrix has none. */
  private static int excess(TransferMatrix matrix) {
    return matrix.map(Realizer::inProperTerms).fractions().stream()
        .mapToInt(Fraction::excess)
        .reduce(0, Math::max);
  }

  /** The growing parts of two terms may cancel, as in s^2/(s + 1) − s. */
  private static Transfer inProperTerms(Transfer entry) {
    return entry.terms().stream().anyMatch(term -> term.excess() > 0)
        ? Transfer.of(entry.whole())
        : entry;
  }

  Realization realize(TransferMatrix written) {
    TransferMatrix matrix = checked(written);
    Draft series = forms.inSeries(matrix);
    if (!sharesPoles(matrix.fractions())) {
      return series.balanced().system();
    }
    List<Candidate> candidates = new ArrayList<>();
    candidate(() -> series).ifPresent(candidates::add);
    candidate(() -> forms.byRows(matrix, false)).ifPresent(candidates::add);
    candidate(() -> forms.byRows(matrix.transposed(), false).transposed())
        .ifPresent(candidates::add);
    return candidates.stream()
        .min(
            Comparator.comparing(Candidate::hasSpareCopy)
                .thenComparingInt(each -> each.system.states())
                .thenComparing(each -> Realization.hasParameters(each.system.c()))
                .thenComparingInt(Candidate::statesBefore))
        .map(Candidate::system)
        .orElseGet(() -> series.balanced().system());
  }

  /**
   * Realizes several systems in one form and in the same units, so that a mean of their matrices
   * has the mean of their coefficients.
   */
  List<Realization> realizeAlike(List<TransferMatrix> written) {
    List<TransferMatrix> proper =
        written.stream().map(each -> each.map(Realizer::inProperTerms)).toList();
    List<Draft> drafts = proper.stream().map(each -> forms.byRows(each, true)).toList();
    if (drafts.stream().anyMatch(each -> hasSpareCopy(each.balanced().system()))) {
      drafts = proper.stream().map(m -> forms.byRows(m.transposed(), true).transposed()).toList();
    }
    double[] units = drafts.get(0).units();
    return drafts.stream()
        .map(each -> each.system().states() == units.length ? each.inUnits(units) : each)
        .map(Draft::system)
        .toList();
  }

  private Optional<Candidate> candidate(Supplier<Draft> form) {
    try {
      Draft draft = form.get().balanced();
      Realization system = Reduction.of(draft).balanced().system();
      return Optional.of(new Candidate(system, hasSpareCopy(system), draft.system().states()));
    } catch (IllegalArgumentException tooLongInThisForm) {
      return Optional.empty();
    }
  }

  private boolean hasSpareCopy(Realization system) {
    return Poles.spareCopy(system, discrete).isPresent();
  }

  private static boolean sharesPoles(List<Fraction> fractions) {
    for (int i = 0; i < fractions.size(); i++) {
      if (fractions.subList(0, i).stream().anyMatch(fractions.get(i)::sharesPoleWith)) {
        return true;
      }
    }
    return false;
  }

  /** Returns a proper matrix without the factors that cancel, if no unstable pole is lost. */
  private TransferMatrix checked(TransferMatrix written) {
    int excess = excess(written);
    if (excess > 0) {
      String power = excess > 1 ? "^" + excess : "";
      throw new IllegalArgumentException(
          discrete
              ? "it has more zeros than poles, so it would look ahead in time; divide it by z"
                  + power
              : "it is improper, with more zeros than poles; add poles beyond the frequencies that"
                  + " matter, as by dividing it by (s/1000 + 1)"
                  + power);
    }
    TransferMatrix proper = written.map(Realizer::inProperTerms);
    proper.fractions().forEach(fraction -> fraction.below().forEach(Realizer::checkOrder));
    TransferMatrix reduced =
        proper.map(entry -> new Transfer(entry.terms().stream().map(Fraction::cancelled).toList()));
    for (Fraction fraction : proper.fractions()) {
      for (SPolynomial factor : Overlap.of(fraction.above(), fraction.below()).common()) {
        if (!factor.isSurelyStable(discrete)) {
          checkKept(fraction, reduced);
          notices.accept(
              "in one entry a zero cancels the pole at %s, which is kept for the other entries alone"
                  .formatted(leastStable(factor)));
        }
      }
    }
    return reduced;
  }

  /** Over a common denominator, an entry may cancel a pole that another entry keeps. */
  private void checkKept(Fraction written, TransferMatrix reduced) {
    List<SPolynomial> kept = Overlap.commonDenominator(reduced.fractions());
    for (SPolynomial lost : Overlap.of(written.below(), kept).left()) {
      if (lost.degree() > 0 && !lost.isSurelyStable(discrete)) {
        throw new IllegalArgumentException(
            ("a zero cancels the pole at %s, which %s. No feedback can move such a hidden mode;"
                    + " if the real system has none, remove the factor above and below")
                .formatted(
                    leastStable(lost), lost.isNumeric() ? "is not stable" : "may be unstable"));
      }
    }
  }

  private String leastStable(SPolynomial factor) {
    Comparator<Complex_F64> growth = Comparator.comparingDouble(p -> Poles.growth(p, discrete));
    return Poles.show(factor.roots().stream().max(growth).orElseThrow(), discrete);
  }

  private static void checkOrder(SPolynomial denominator) {
    Polynomial leading = denominator.leading();
    if (!Exact.isPositive(leading) && !Exact.isPositive(leading.negated())) {
      throw new IllegalArgumentException(
          "the leading coefficient "
              + leading
              + " of a denominator may be zero, where the order would drop; keep its range away"
              + " from zero");
    }
  }
}
