/** What commands take: options, parsing, help and manual pages. Uses nothing else in {@code cli}. */
@NullMarked
package org.hufar.cli.syntax;

import org.jspecify.annotations.NullMarked;
