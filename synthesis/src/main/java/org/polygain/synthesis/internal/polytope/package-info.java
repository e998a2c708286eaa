/** The two shapes that uncertainty takes: a list of plants, and a box of parameters. */
@NullMarked
package org.polygain.synthesis.internal.polytope;

import org.jspecify.annotations.NullMarked;
