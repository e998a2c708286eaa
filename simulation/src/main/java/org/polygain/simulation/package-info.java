/** Linear time-invariant systems: poles, norms, responses and LQR. Start at {@link StateSpace}. */
@NullMarked
package org.polygain.simulation;

import org.jspecify.annotations.NullMarked;
