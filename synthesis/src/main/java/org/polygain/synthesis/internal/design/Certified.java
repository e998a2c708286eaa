package org.polygain.synthesis.internal.design;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.polygain.synthesis.internal.program.Point;

/**
 * A gain with a proof of its cost and of all constraints. Only a {@link Certifier} makes one.
 *
 * @param point the point from which K and X were rounded
 */
record Certified(
    DMatrixRMaj gain, Optional<DMatrixRMaj> outputGain, DMatrixRMaj x, double cost, Point point) {}
