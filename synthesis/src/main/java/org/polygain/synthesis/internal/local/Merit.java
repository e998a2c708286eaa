package org.polygain.synthesis.internal.local;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.polygain.linalg.internal.Dense;
import org.polygain.synthesis.internal.algebra.Mat;
import org.polygain.synthesis.internal.analysis.Criterion;

/**
 * The aims of a descent as one function of the point, on a few plants for each criterion. A limit
 * that is exceeded costs its excess times a penalty.
 *
 * @param plants those of the cost, then those of each limit
 * @param leastSize a controller below this size is as good as zero
 */
record Merit(Aims aims, Scale scale, List<List<Watch>> plants, double penalty, double leastSize) {
  /**
   * The merit of a point.
   *
   * @param excess the most by which a limit is exceeded
   */
  record Value(double total, double cost, double excess, Supplier<DMatrixRMaj> gradient) {}

  record Term(double value, Supplier<DMatrixRMaj> gradient) {}

  /** Returns the merit, or any total above {@code limit} as soon as it is known to be above. */
  Value of(DMatrixRMaj point, double limit) {
    DMatrixRMaj theta = scale.controllers().theta(point);
    DMatrixRMaj sized = scale.size(point);
    double size = Math.hypot(Mat.norm(sized), leastSize);
    List<Supplier<DMatrixRMaj>> gradients =
        new ArrayList<>(
            List.of(() -> Dense.scaled(aims.sizeWeight() / size / size, scale.fromSize(sized))));
    double total = aims.sizeWeight() * Math.log(size);
    Term cost =
        worst(
            aims.cost(),
            plants.get(0),
            theta,
            aims.costWeight() > 0 ? (limit - total) / aims.costWeight() : Double.MAX_VALUE);
    if (aims.costWeight() > 0 || cost.value() == Double.POSITIVE_INFINITY) {
      total += Math.max(aims.costWeight(), Double.MIN_NORMAL) * cost.value();
      gradients.add(() -> Dense.scaled(aims.costWeight(), cost.gradient().get()));
    }
    double excess = 0;
    for (int k = 0; k <= aims.limits().size() && total <= limit; k++) {
      double most = k == 0 ? 0 : aims.limits().get(k - 1).most();
      Term term =
          k == 0
              ? overBound(point)
              : worst(
                  aims.limits().get(k - 1).criterion(),
                  plants.get(k),
                  theta,
                  most + (limit - total) / penalty);
      double comfortable =
          k == 0 ? Double.POSITIVE_INFINITY : aims.limits().get(k - 1).comfortable();
      if (term.value() > comfortable) {
        total += Math.max(aims.sizeWeight(), Double.MIN_NORMAL) * (term.value() - comfortable);
        gradients.add(() -> Dense.scaled(aims.sizeWeight(), term.gradient().get()));
      }
      if (term.value() > most) {
        excess = Math.max(excess, term.value() - most);
        total += penalty * (term.value() - most);
        gradients.add(() -> Dense.scaled(penalty, term.gradient().get()));
      }
    }
    return new Value(
        total,
        cost.value(),
        excess,
        () -> gradients.stream().map(Supplier::get).reduce(Mat::sum).orElseThrow());
  }

  private Term worst(Criterion criterion, List<Watch> watched, DMatrixRMaj theta, double limit) {
    Term worst = new Term(Double.NEGATIVE_INFINITY, theta::createLike);
    for (int k = 0; k < watched.size() && !(worst.value() > limit); k++) {
      Term term = watched.get(k).read(criterion, theta, limit);
      worst = term.value() > worst.value() ? term : worst;
    }
    Supplier<DMatrixRMaj> inTheta = worst.gradient();
    return new Term(
        worst.value(), () -> Dense.timesTransposed(inTheta.get(), scale.controllers().basis()));
  }

  /** Returns the logarithm of a static gain's largest singular value over its bound. */
  private Term overBound(DMatrixRMaj point) {
    DMatrixRMaj gain = Dense.times(point, scale.centre().cy());
    if (Mat.norm(gain) <= aims.gainBound()) {
      return new Term(0, point::createLike);
    }
    DMatrixRMaj input = Mat.dominantDirection(gain);
    DMatrixRMaj output = Dense.times(gain, input);
    double norm = Mat.norm(output);
    return new Term(
        Math.log(norm / aims.gainBound()),
        () ->
            Dense.scaled(
                1 / norm / norm,
                Dense.timesTransposed(output, Dense.times(scale.centre().cy(), input))));
  }
}
