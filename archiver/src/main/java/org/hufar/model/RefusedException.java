package org.hufar.model;

import java.io.IOException;

/** The request was refused as it stands: an input is missing, the output exists, or a limit would be passed. */
public final class RefusedException extends IOException {
    private static final long serialVersionUID = 1;

    /** Makes an exception whose message is one line for the user. */
    public RefusedException(String message) {
        super(message);
    }
}
