package org.polygain.synthesis;

import org.ejml.data.DMatrixRMaj;

/**
 * What proves one inequality for every Δ of a {@link NormBound}, together with X.
 *
 * @param requirement "gamma", "h2", "stability", or the name of a constraint
 * @param matrix the number ε; for a sector or a general region, a symmetric matrix
 */
public record Multiplier(String requirement, DMatrixRMaj matrix) {}
