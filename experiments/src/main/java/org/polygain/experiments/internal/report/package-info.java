/** Figures, tables and offline pages, and the report of one design. */
@NullMarked
package org.polygain.experiments.internal.report;

import org.jspecify.annotations.NullMarked;
