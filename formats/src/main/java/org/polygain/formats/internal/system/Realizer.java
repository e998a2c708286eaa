package org.polygain.formats.internal.system;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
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
    List<SPolynomial> poles = matrix.fractions().stream().flatMap(f -> f.below().stream()).toList();
    if (anyPair(poles, Poles::differByNoise)) {
      notices.accept(
          "some denominators differ only by rounding, and each takes its own states; {A, B, C, D}"
              + " would need fewer");
    }
    if (!anyPair(matrix.fractions(), Fraction::sharesPoleWith)) {
      return forms.inSeries(matrix).balanced().system();
    }
    List<Candidate> candidates = new ArrayList<>();
    candidate(() -> forms.inSeries(matrix)).ifPresent(candidates::add);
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
        .orElseGet(() -> forms.inSeries(matrix).balanced().system());
  }

  /**
   * Realizes several systems in one form and in the same units, so that a mean of their matrices
   * has the mean of their coefficients.
   */
  List<Realization> realizeAlike(List<TransferMatrix> written) {
    List<TransferMatrix> proper =
        written.stream().map(each -> each.map(Realizer::inProperTerms)).toList();
    Forms alike = forms.allLike(proper.get(0));
    List<Draft> drafts = byRows(alike, proper);
    if (drafts.stream().anyMatch(each -> hasSpareCopy(each.balanced().system()))) {
      List<TransferMatrix> columns = proper.stream().map(TransferMatrix::transposed).toList();
      drafts = byRows(alike, columns).stream().map(Draft::transposed).toList();
    }
    double[] units = drafts.get(0).units();
    return drafts.stream().map(each -> each.inUnits(units).system()).toList();
  }

  private static List<Draft> byRows(Forms alike, List<TransferMatrix> matrices) {
    List<Draft> drafts = matrices.stream().map(each -> alike.byRows(each, true)).toList();
    // C marks the first state of each row, and so shows the degrees.
    DMatrixRMaj first = drafts.get(0).system().c().numbers();
    for (int i = 1; i < drafts.size(); i++) {
      if (!MatrixFeatures_DDRM.isEquals(first, drafts.get(i).system().c().numbers())) {
        throw new IllegalArgumentException(
            ("vertex %s and the first differ in the degree of a denominator, so no plants lie"
                    + " between them; give all one order, or write one G with parameters")
                .formatted(i + 1));
      }
    }
    return drafts;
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

  private static <T> boolean anyPair(List<T> items, BiPredicate<T, T> test) {
    for (int i = 0; i < items.size(); i++) {
      T item = items.get(i);
      if (items.subList(0, i).stream().anyMatch(earlier -> test.test(earlier, item))) {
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
