package org.polygain.formats.internal.system;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.polygain.formats.internal.algebra.Exact;
import org.polygain.formats.internal.algebra.Polynomial;
import org.polygain.formats.internal.matrix.Descriptors;
import org.polygain.formats.internal.matrix.Grid;

/**
 * A system as it was given: by its matrices, or by its transfer functions. What does not fit throws
 * an IllegalArgumentException, whose message is for the user.
 */
public final class LinearSystem {
  /** One product of polynomials over another. Each lists its coefficients, highest power first. */
  public record Ratio(List<List<Double>> above, List<List<Double>> below) {}

  private final Optional<Realization> matrices;
  private final Optional<Grid> descriptor;
  private final Optional<TransferMatrix> transfer;

  private LinearSystem(
      Optional<Realization> matrices,
      Optional<Grid> descriptor,
      Optional<TransferMatrix> transfer) {
    this.descriptor = descriptor;
    this.matrices = matrices;
    this.transfer = transfer;
  }

  public static LinearSystem of(Realization matrices) {
    return of(matrices, Optional.empty());
  }

  /** Returns E·dx/dt = A·x + B·u, y = C·x + D·u. */
  public static LinearSystem of(Realization matrices, Optional<Grid> descriptor) {
    return new LinearSystem(Optional.of(matrices), descriptor, Optional.empty());
  }

  static LinearSystem of(TransferMatrix transfer) {
    return new LinearSystem(Optional.empty(), Optional.empty(), Optional.of(transfer));
  }

  /** Takes a transfer function for each output and input, row by row. */
  public static LinearSystem ofRatios(List<List<Ratio>> rows) {
    return of(
        TransferMatrix.of(rows.size(), rows.get(0).size(), (i, j) -> transfer(rows.get(i).get(j))));
  }

  private static Transfer transfer(Ratio ratio) {
    Function<List<Double>, SPolynomial> polynomial =
        numbers ->
            SPolynomial.descending(
                numbers.stream().map(Polynomial::constant).map(Exact::asTyped).toList());
    return Transfer.of(
        Fraction.of(
            Exact.ONE,
            ratio.above.stream().map(polynomial).toList(),
            ratio.below.stream().map(polynomial).toList()));
  }

  /** Returns whether the states are Polygain's choice, and not the user's. */
  public boolean isTransfer() {
    return transfer.isPresent();
  }

  Optional<TransferMatrix> transfer() {
    return transfer;
  }

  public int inputs() {
    return transfer.map(TransferMatrix::columns).orElseGet(() -> matrices.orElseThrow().inputs());
  }

  public int outputs() {
    return transfer.map(TransferMatrix::rows).orElseGet(() -> matrices.orElseThrow().outputs());
  }

  /** Returns the matrices of a system that is no transfer function, as they stand beside E. */
  public Realization given() {
    return matrices.orElseThrow();
  }

  public Optional<Grid> descriptor() {
    return descriptor;
  }

  /** Returns matrices with this behaviour. Those that were given stay as they are, but for E. */
  public Realization realize(boolean discrete, Consumer<String> notices) {
    return transfer
        .map(matrix -> new Realizer(discrete, notices).realize(matrix))
        .orElseGet(this::explicit);
  }

  /** Returns the matrices of a system that is no transfer function, solved for dx/dt. */
  public Realization explicit() {
    return descriptor.map(e -> explicit(given(), e)).orElse(given());
  }

  private static Realization explicit(Realization given, Grid e) {
    if (!e.varying().isEmpty()) {
      throw new IllegalArgumentException(
          "E cannot hold a parameter here; solve for dx/dt, or give the system as plant");
    }
    DMatrixRMaj inverse = Descriptors.inverse(e.numbers());
    UnaryOperator<Grid> solved =
        grid ->
            grid.varying().isEmpty()
                ? Grid.of(CommonOps_DDRM.mult(inverse, grid.numbers(), null))
                : Grids.times(Grid.of(inverse), grid);
    return new Realization(solved.apply(given.a()), solved.apply(given.b()), given.c(), given.d());
  }

  /** Realizes transfer functions of one size so that the systems between them make sense. */
  public static List<Realization> realizeAlike(List<LinearSystem> systems, boolean discrete) {
    return new Realizer(discrete, note -> {})
        .realizeAlike(systems.stream().map(each -> each.transfer.orElseThrow()).toList());
  }

  /** Refuses a realization of transfer functions that no feedback can stabilize. */
  public static void checkStabilizable(Realization system, boolean discrete) {
    Optional<Complex_F64> spare = Poles.spareCopy(system, discrete);
    if (spare.isPresent()) {
      throw new IllegalArgumentException(
          ("several entries share the pole at %s, and no realization was found without a copy of it"
                  + " that feedback cannot move; give the system as {A, B, C, D}, %s")
              .formatted(
                  Poles.show(spare.get(), discrete),
                  system.hasParameters()
                      ? "in its physical states"
                      : "in MATLAB from minreal(ss(G))"));
    }
  }
}
