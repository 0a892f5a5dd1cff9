package org.hufar.format;

import java.util.List;
import org.hufar.model.ArchiveException;
import org.hufar.model.Damage;
import org.hufar.model.Method;

/** The numbers that stand for the methods in a record's header. */
public final class MethodCode {
    private static final List<Method> METHODS = List.of(Method.STORE, Method.HUFFMAN, Method.LZ, Method.ADAPTIVE);

    private MethodCode() {}

    static int of(Method method) {
        return METHODS.indexOf(method);
    }

    public static Method method(int code) throws ArchiveException {
        if (code >= METHODS.size()) {
            throw new ArchiveException(Damage.Kind.UNSUPPORTED, "compression method " + code + " needs a newer hufar");
        }
        return METHODS.get(code);
    }
}
