/** The command line. */
@NullMarked
package org.polygain.experiments.internal.cli;

import org.jspecify.annotations.NullMarked;
