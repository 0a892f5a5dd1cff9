package org.hufar.operation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.hufar.catalog.KeyCopies;
import org.hufar.crypto.MasterKey;
import org.hufar.format.ArchiveBytes;
import org.hufar.model.ArchiveException;
import org.hufar.model.Encryption;
import org.hufar.model.Input;
import org.hufar.model.Password;
import org.jspecify.annotations.Nullable;

/** Finds out whether an input is encrypted, and opens it with its password. */
final class Unlocker {
    /** What an operation can do without the password. */
    enum Need {
        /** Nothing. */
        KEY,
        /** Something; it uses the password if there is one. */
        KEY_IF_GIVEN,
        /** All, so it never looks for the key. */
        NOTHING
    }

    private final Input input;
    private final Need need;
    private @Nullable KeyCopies copies;
    private @Nullable MasterKey key;

    Unlocker(Input input, Need need) {
        this.input = input;
        this.need = need;
    }

    /** Takes the copies of the key that were found, if any: first in the start of a stream, then in the whole file. */
    void accept(@Nullable KeyCopies found) throws IOException {
        if (found == null) {
            return;
        }
        copies = found;
        if (key != null && !input.salvage()) {
            found.requireAgreement(key.slots());
        } else if (key == null && (need == Need.KEY || input.password() != null)) {
            key = found.unlock(input.password(), input.salvage());
        }
    }

    void unlock(ArchiveBytes file) throws IOException {
        if (need != Need.NOTHING) {
            accept(KeyCopies.find(file));
            file.unlock(key);
        }
    }

    @Nullable
    MasterKey key() {
        return key;
    }

    Encryption encryption() {
        return copies == null ? Encryption.NONE : key == null ? Encryption.LOCKED : Encryption.UNLOCKED;
    }

    /** Returns in words what trying a password costs. */
    String cost() throws ArchiveException {
        return requireNonNull(copies).cost();
    }

    /** Returns whether the archive was expected to be encrypted, and is not. */
    boolean isInVain() {
        Password password = input.password();
        return copies == null && password != null && !password.isOnDemand();
    }
}
