package org.polygain.synthesis.internal.program;

import java.math.BigInteger;

/** One inequality at one vertex. */
public record Instance(Family family, BigInteger vertex) {}
