/** A {@link org.polygain.api.internal.cluster.Cluster} on Apache Spark. */
@NullMarked
package org.polygain.spark.internal;

import org.jspecify.annotations.NullMarked;
