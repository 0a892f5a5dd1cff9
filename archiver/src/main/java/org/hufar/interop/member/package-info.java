/** What the foreign formats share: signatures, names, guarded decoding and the delivery of members. Uses {@code entry}. */
@NullMarked
package org.hufar.interop.member;

import org.jspecify.annotations.NullMarked;
