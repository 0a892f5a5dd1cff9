package org.hufar.cli.syntax;

/** The arguments that are known by their place, named as the help names them. */
public enum Operand implements Parameter {
    ARCHIVE,
    FILE,
    IN,
    NAME,
    NEW,
    OLD,
    OUT,
    PATH,
    PATTERN
}
