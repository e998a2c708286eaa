/**
 * Transfer functions and state-space systems: how they are written, and their exact realization.
 */
@NullMarked
package org.polygain.formats.internal.system;

import org.jspecify.annotations.NullMarked;
