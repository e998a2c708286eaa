/** All of an ADMM solver but the order in which it sweeps over the variables. */
@NullMarked
package org.polygain.admm.core.internal;

import org.jspecify.annotations.NullMarked;
