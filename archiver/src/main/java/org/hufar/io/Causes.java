package org.hufar.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Words for what went wrong, fit for a one-line message. */
public final class Causes {
    private Causes() {}

    /** Returns the cause without the file's name, which the JDK often gives in its place. */
    public static String of(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or directory";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "already exists";
        }
        if (failure instanceof DirectoryNotEmptyException) {
            return "directory is not empty";
        }
        if (failure instanceof NotDirectoryException) {
            return "not a directory";
        }
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        if (reason == null || reason.length() < 2) {
            return "input or output failed";
        }
        boolean sentence = Character.isLowerCase(reason.charAt(1));
        String words = sentence ? Character.toLowerCase(reason.charAt(0)) + reason.substring(1) : reason;
        return words.replaceAll("\\p{Cc}", "?");
    }
}
