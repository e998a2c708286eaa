package org.polygain.synthesis;

import org.ejml.data.DMatrixRMaj;

/** The uncertainty [dA dB2] = H·Δ·[EA EB], for any Δ whose largest singular value is at most 1. */
public final class NormBound {
  private final DMatrixRMaj h;
  private final DMatrixRMaj ea;
  private final DMatrixRMaj eb;

  private NormBound(DMatrixRMaj h, DMatrixRMaj ea, DMatrixRMaj eb) {
    this.h = h.copy();
    this.ea = ea.copy();
    this.eb = eb.copy();
  }

  /**
   * Returns it with these factors. Δ has a row for each column of H, and a column for each row of
   * EA and EB.
   */
  public static NormBound of(DMatrixRMaj h, DMatrixRMaj ea, DMatrixRMaj eb) {
    return new NormBound(h, ea, eb);
  }

  /** Returns a copy of H. */
  public DMatrixRMaj h() {
    return h.copy();
  }

  /** Returns a copy of EA. */
  public DMatrixRMaj ea() {
    return ea.copy();
  }

  /** Returns a copy of EB. */
  public DMatrixRMaj eb() {
    return eb.copy();
  }
}
