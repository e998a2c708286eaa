/** The two meanings of an expression: terms for a solver, and enclosed numbers for a proof. */
@NullMarked
package org.polygain.synthesis.internal.algebra;

import org.jspecify.annotations.NullMarked;
