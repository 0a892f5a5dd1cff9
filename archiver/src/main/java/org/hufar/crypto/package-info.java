/** Keys, and the ciphers of an encrypted archive. The primitives are the JDK's and Bouncy Castle's. Uses {@code bits} and {@code model}. */
@NullMarked
package org.hufar.crypto;

import org.jspecify.annotations.NullMarked;
