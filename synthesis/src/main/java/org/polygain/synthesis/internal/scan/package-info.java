/** Finding the vertices that violate an inequality, and proving that none does. */
@NullMarked
package org.polygain.synthesis.internal.scan;

import org.jspecify.annotations.NullMarked;
