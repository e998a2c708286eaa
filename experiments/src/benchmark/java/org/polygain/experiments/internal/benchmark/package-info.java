/** The benchmarks behind {@code ./benchmark}. They are no part of the product's jar. */
@NullMarked
package org.polygain.experiments.internal.benchmark;

import org.jspecify.annotations.NullMarked;
