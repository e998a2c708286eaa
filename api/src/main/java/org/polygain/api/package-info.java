/**
 * Cone programs and the contract of their solvers. Nothing here knows of control.
 *
 * <p>Every value is immutable: matrices and arrays are copied on the way in and on the way out, so
 * a solver reads them once, before its loop.
 */
@NullMarked
package org.polygain.api;

import org.jspecify.annotations.NullMarked;
