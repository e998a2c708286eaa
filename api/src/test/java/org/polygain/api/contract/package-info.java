/** The tests that every cone solver must pass, published as the test jar of {@code api}. */
@NullMarked
package org.polygain.api.contract;

import org.jspecify.annotations.NullMarked;
