package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.FastArgumentParser;
import org.hufar.cli.syntax.Option;
import org.hufar.cli.syntax.Picocli;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.RefusedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FastArgumentParserTest {
    private static final List<String> VALUES = List.of(
            "a",
            "b c",
            "-",
            "",
            "@file",
            "\"quoted\"",
            "x=y",
            "5%",
            "-12",
            "--",
            "--nope",
            "-qv",
            "-qT2",
            "-vT",
            "-T=2",
            "--threads=3",
            "--quiet=true",
            "-Cx=y",
            "--exclude=");

    @ParameterizedTest
    @EnumSource(Commands.class)
    void whateverItReadsPicocliReadsTheSameWay(Commands command) throws RefusedException {
        Syntax syntax = command.syntax();
        List<String> options = syntax.options.keySet().stream()
                .flatMap(option -> option.names().stream())
                .toList();
        List<Option> flags = List.copyOf(syntax.options.keySet());
        Random random = new Random(command.ordinal());
        int read = 0;
        for (int round = 0; round < 900; round++) {
            List<String> words = random.ints(random.nextInt(7))
                    .mapToObj(unused -> random.nextInt(3) == 0
                            ? options.get(random.nextInt(options.size()))
                            : VALUES.get(random.nextInt(VALUES.size())))
                    .toList();
            Arguments plain = FastArgumentParser.parse(syntax, words);
            if (plain != null) {
                Arguments full = Picocli.parse(syntax, words);
                assertThat(uses(plain)).as("%s", words).isEqualTo(uses(full));
                assertThat(plain.lastOf(flags)).as("%s", words).isEqualTo(full.lastOf(flags));
                read++;
            }
        }
        assertThat(read).isGreaterThan(20);
    }

    private static List<String> uses(Arguments arguments) {
        return arguments.inOrder().stream()
                .map(use -> use.parameter() instanceof Option option
                                && option.label().isEmpty()
                        ? option.name()
                        : use.toString())
                .toList();
    }
}
