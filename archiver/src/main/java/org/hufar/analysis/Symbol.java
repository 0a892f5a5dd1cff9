package org.hufar.analysis;

/**
 * One symbol of an alphabet, and how often it occurs.
 *
 * @param index its position in the alphabet; for a byte, its value
 * @param name the character or given name itself, or {@code 0xC3} for a byte outside ASCII
 * @param count how often it occurs
 */
public record Symbol(int index, String name, long count) {
    /** Returns the name in a form that can be seen. */
    public String label() {
        return Labels.of(name);
    }
}
