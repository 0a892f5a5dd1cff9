/** The exported values: entries, names, options, results and exceptions. Uses nothing else in hufar. */
@NullMarked
package org.hufar.model;

import org.jspecify.annotations.NullMarked;
