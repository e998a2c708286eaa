/** Comparison studies: every configuration on every problem, saved run by run, and their page. */
@NullMarked
package org.polygain.experiments.internal.study;

import org.jspecify.annotations.NullMarked;
