/**
 * From an uncertain plant to a certified gain, by any cone solver.
 *
 * <p>Every value is immutable: matrices are copied on the way in and on the way out. A wrong
 * argument is an {@link IllegalArgumentException} whose message can be shown to a user.
 */
@NullMarked
package org.polygain.synthesis;

import org.jspecify.annotations.NullMarked;
