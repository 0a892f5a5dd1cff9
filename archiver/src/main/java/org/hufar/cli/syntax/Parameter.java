package org.hufar.cli.syntax;

/** What a word of a command line can be for. */
public sealed interface Parameter permits Option, Operand {}
