package org.hufar.codec;

import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Method;

/** How a payload is really encoded, by the number in its record's header. A user picks a {@link Method} and a level. */
public enum WireMethod {
    STORE(0, Method.STORE),
    HUFFMAN(1, Method.HUFFMAN),
    LZ(2, Method.LZ),
    ADAPTIVE(3, Method.ADAPTIVE),
    /** The upper levels: filters, matches, and codes chosen by context. It needs format version 2. */
    CONTEXT(5, Method.LZ);

    private final int code;
    private final Method method;

    WireMethod(int code, Method method) {
        this.code = code;
        this.method = method;
    }

    /** Returns the method with a number. */
    public static WireMethod of(int code) throws ArchiveException {
        for (WireMethod method : values()) {
            if (method.code == code) {
                return method;
            }
        }
        throw new ArchiveException(Damage.Kind.UNSUPPORTED, "compression method " + code + " needs a newer hufar");
    }

    /** Returns what a user's choice is written as, where that shrinks the data. */
    public static WireMethod of(Method method) {
        return switch (method) {
            case STORE -> STORE;
            case HUFFMAN -> HUFFMAN;
            case LZ -> LZ;
            case ADAPTIVE -> ADAPTIVE;
        };
    }

    /** Returns the number in a record's header. */
    public int code() {
        return code;
    }

    /** Returns the choice that leads to this method. */
    public Method method() {
        return method;
    }
}
