package org.polygain.experiments.internal.cli;

import java.nio.file.Path;
import org.polygain.formats.internal.document.Node;

/**
 * A document that a program hands over in place of a file.
 *
 * @param folder where a path in the document starts
 */
record Given(Node document, Path folder) {}
