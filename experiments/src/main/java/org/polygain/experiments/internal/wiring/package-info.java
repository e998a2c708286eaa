/** Finds the solvers, binds them with Guice, and builds what a configuration names. */
@NullMarked
package org.polygain.experiments.internal.wiring;

import org.jspecify.annotations.NullMarked;
