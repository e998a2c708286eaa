/** The inequalities of the built-in objectives and constraints. */
@NullMarked
package org.polygain.synthesis.internal.constraint;

import org.jspecify.annotations.NullMarked;
