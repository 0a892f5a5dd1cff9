package org.hufar.fs;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hufar.model.Attribute;

/** Extended attributes in the {@code user} namespace, the only one that the JDK reaches. */
final class UserAttributes {
    private static final String NAMESPACE = "user.";

    private UserAttributes() {}

    /** Returns a file's attributes, sorted by name. */
    static List<Attribute> read(Path path) throws IOException {
        UserDefinedFileAttributeView view = view(path);
        List<Attribute> attributes = new ArrayList<>();
        for (String name : new TreeSet<>(view.list())) {
            ByteBuffer value = ByteBuffer.allocate(view.size(name));
            view.read(name, value);
            attributes.add(new Attribute(NAMESPACE + name, Arrays.copyOf(value.array(), value.position())));
        }
        return attributes;
    }

    /** Returns those of an entry's attributes that {@link #read} could find. */
    static Set<Attribute> among(List<Attribute> attributes) {
        Set<Attribute> reachable = new HashSet<>();
        for (Attribute attribute : attributes) {
            if (attribute.name().startsWith(NAMESPACE)) {
                reachable.add(attribute);
            }
        }
        return reachable;
    }

    /** Returns a file's attributes, or none if its file system has no such thing. */
    static Set<Attribute> readIfAny(Path path) {
        try {
            return Set.copyOf(read(path));
        } catch (IOException unsupported) {
            return Set.of();
        }
    }

    /** Sets one attribute. */
    static void write(Path path, Attribute attribute) throws IOException {
        if (!attribute.name().startsWith(NAMESPACE) || attribute.name().indexOf(0) >= 0) {
            throw new IOException("only user.* attributes can be set");
        }
        // The JDK would put question marks in place of what the locale cannot encode.
        if (!Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"))
                .newEncoder()
                .canEncode(attribute.name())) {
            throw new IOException("its name needs a UTF-8 locale");
        }
        view(path).write(attribute.name().substring(NAMESPACE.length()), ByteBuffer.wrap(attribute.value()));
    }

    private static UserDefinedFileAttributeView view(Path path) throws IOException {
        UserDefinedFileAttributeView view = Files.getFileAttributeView(path, UserDefinedFileAttributeView.class);
        if (view == null) {
            throw new IOException("this file system has none");
        }
        return view;
    }
}
