package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hufar.cli.syntax.Arguments;
import org.hufar.cli.syntax.FastArgumentParser;
import org.hufar.cli.syntax.Picocli;
import org.hufar.cli.syntax.Syntax;
import org.hufar.model.RefusedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FastArgumentParserTest {
    private static final List<String> VALUES =
            List.of("a", "b c", "-", "", "@file", "\"quoted\"", "x=y", "5%", "-12", "--", "--nope");

    @ParameterizedTest
    @EnumSource(Commands.class)
    void whateverItReadsPicocliReadsTheSameWay(Commands command) throws RefusedException {
        Syntax syntax = command.syntax();
        List<String> options = syntax.options.stream()
                .flatMap(option -> option.names().stream())
                .toList();
        List<String> keys = Stream.concat(
                        options.stream(), syntax.operands.stream().map(Syntax.Parameter::label))
                .toList();
        Random random = new Random(command.ordinal());
        int read = 0;
        for (int round = 0; round < 400; round++) {
            List<String> words = random.ints(random.nextInt(7))
                    .mapToObj(unused -> random.nextInt(3) == 0
                            ? options.get(random.nextInt(options.size()))
                            : VALUES.get(random.nextInt(VALUES.size())))
                    .toList();
            Arguments plain = FastArgumentParser.parse(syntax, words);
            if (plain != null) {
                Arguments full = Picocli.parse(syntax, words);
                for (String key : keys) {
                    boolean flag =
                            key.startsWith("-") && syntax.option(key).label().isEmpty();
                    assertThat(flag ? (Object) plain.has(key) : plain.texts(key))
                            .as("%s in %s", key, words)
                            .isEqualTo(flag ? full.has(key) : full.texts(key));
                }
                assertThat(plain.lastOf(options)).as("%s", words).isEqualTo(full.lastOf(options));
                read++;
            }
        }
        assertThat(read).isGreaterThan(20);
    }
}
