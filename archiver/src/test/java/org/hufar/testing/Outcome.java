package org.hufar.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hufar.entry.RawText;
import org.hufar.model.Name;

/**
 * What a command did.
 *
 * @param code its exit code
 * @param bytes its standard output
 * @param err its standard error
 */
@SuppressWarnings("ArrayRecordComponent")
public record Outcome(int code, byte[] bytes, String err) {
    /** Returns the standard output as {@link RawText}. */
    public String out() {
        return RawText.of(Name.of(bytes));
    }

    /** Returns the lines of the standard output. */
    public List<String> lines() {
        return out().lines().toList();
    }

    /** Asserts the exit code, and that standard error has each of the phrases and shows no bug. */
    public Outcome exits(int expected, String... phrases) {
        assertThat(code).as("the exit code, after:%n%s%s", out(), err).isEqualTo(expected);
        assertThat(err).doesNotContain("internal error", "\tat ");
        for (String phrase : phrases) {
            assertThat(err).contains(phrase);
        }
        return this;
    }
}
