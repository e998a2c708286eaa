/** A primal-dual interior-point method, for high accuracy. */
@NullMarked
package org.polygain.interiorpoint;

import org.jspecify.annotations.NullMarked;
