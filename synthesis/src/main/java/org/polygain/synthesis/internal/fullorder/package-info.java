/** The best controller of any order for one plant, from two Riccati equations. */
@NullMarked
package org.polygain.synthesis.internal.fullorder;

import org.jspecify.annotations.NullMarked;
