/** The command line: one class a command, which parses, calls the API and prints. Nothing uses this package. */
@NullMarked
package org.hufar.cli;

import org.jspecify.annotations.NullMarked;
