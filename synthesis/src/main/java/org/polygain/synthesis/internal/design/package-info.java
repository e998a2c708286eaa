/** The stages of a design, each of which runs the solver. */
@NullMarked
package org.polygain.synthesis.internal.design;

import org.jspecify.annotations.NullMarked;
