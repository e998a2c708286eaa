/** The examples and figures of the paper that Polygain builds on, computed afresh. */
@NullMarked
package org.polygain.experiments.internal.reproduce;

import org.jspecify.annotations.NullMarked;
