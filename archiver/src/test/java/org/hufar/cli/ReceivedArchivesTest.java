package org.hufar.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives that other programs write, with the oddities that they have in the wild. */
class ReceivedArchivesTest extends InDirectory {
    private static final String PYTHON = "python3 - <<'END'\nimport gzip, io, struct, tarfile, zipfile\n%s\nEND";

    @BeforeEach
    void makeTree() throws IOException {
        sh("mkdir d; seq 40000 > d/numbers; echo hello > d/word; echo secret > right; echo guess > wrong");
    }

    private void python(String script) throws IOException {
        sh(PYTHON.formatted(script));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "zip -qr -P secret a.zip d; mv a.zip a",
                "zip -qr -P secret - d | cat > a",
                "7z a -psecret -mem=AES256 a.zip d; mv a.zip a",
                "7z a -psecret -mem=AES128 -mm=copy a.zip d; mv a.zip a",
                "7z a -psecret a.7z d; mv a.7z a",
                "7z a -psecret -m0=copy a.7z d; mv a.7z a",
                "7z a -psecret -mhe a.7z d; mv a.7z a"
            })
    void aPasswordIsCheckedBeforeAnythingIsWritten(String script) throws IOException {
        sh(script);

        hufar.run("extract @a -C @out").exits(2, "password");
        hufar.run("extract @a -C @out --password-file @wrong").exits(2, "password");
        sh("test ! -e out/d");
        hufar.run("convert @a @plain.tar --password-file @right").exits(2, "--decrypt");
        hufar.run("extract @a -C @out --password-file @right").exits(0);

        sh("diff -r d out/d");
    }

    @Test
    void aChangedByteUnderAesIsDamage() throws IOException {
        sh("7z a -psecret -mem=AES256 -mm=copy a.zip d; printf 'abcd' | dd of=a.zip bs=1 seek=9000 conv=notrunc");

        hufar.run("extract @a.zip -C @out --password-file @right").exits(3, "d/numbers");

        assertThat(sh("ls out/d")).isEqualTo("word");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            cp866     # Документы/Годовой отчёт.txt # Документы/Список сотрудников.txt
            gbk       # 文档/年度工作总结报告.txt        # 文档/员工名单和联系方式.txt
            shift_jis # 資料/売上の一覧表について.txt     # 資料/ソフトウェアの使い方.txt
            euc-kr    # 문서/연간 업무 보고서입니다.txt    # 문서/직원 명단과 연락처.txt
            cp437     # Büro/Übersicht.txt          # Büro/café.txt
            """)
    void namesInACodePageAreGuessedOrTold(String page, String first, String second) throws IOException {
        python("""
                class Raw(zipfile.ZipInfo):
                    def _encodeFilenameFlags(self): return self.filename.replace('/', chr(92)).encode('%s'), 0
                with zipfile.ZipFile('a.zip', 'w') as z:
                    for name in '%s', '%s':
                        info = Raw(name); info.create_system = 0; z.writestr(info, 'x')
                """.formatted(page, first, second));

        assertThat(hufar.run("list @a.zip").exits(0).lines()).containsExactly(first, second);
        assertThat(hufar.run("list @a.zip --encoding " + page).exits(0).lines()).containsExactly(first, second);
        assertThat(hufar.run("list @a.zip").err().contains("--encoding")).isEqualTo(!page.equals("cp437"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip -q a.zip d/numbers d/word", "zip -q - d/numbers d/word | cat > a.zip"})
    void aZipWithoutItsDirectoryIsSalvaged(String script) throws IOException {
        sh(script + "; truncate -s -150 a.zip");

        hufar.run("extract @a.zip -C @out").exits(3, "--salvage");
        hufar.run("extract @a.zip -C @out --salvage").exits(3);

        sh("diff -r d out/d");
    }

    @ParameterizedTest
    @CsvSource({"gzip, gz", "bzip2, bz2", "xz, xz", "zstd, zst"})
    void aCompressedFileThatHoldsNoTarIsThatFile(String program, String ending) throws IOException {
        sh("%s < d/numbers > n.txt.%2$s; head -c -5 n.txt.%2$s > cut.%2$s".formatted(program, ending));

        hufar.run("extract @n.txt." + ending + " -C @out").exits(0);
        hufar.run("extract @cut." + ending + " -C @out").exits(3);

        assertThat(sh("cmp d/numbers out/n.txt; ls out")).isEqualTo("n.txt");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tar c d | zstd > a",
                "tar c d | gzip | tail -c +11 > body; printf '\\37\\213\\10\\4\\0\\0\\0\\0\\0\\3\\5\\0+aHR0' | cat - body > a",
                "tar c d | gzip > a; head -c 700 /dev/zero >> a",
                "tar c -b1 d | head -c -512 > a",
                "tar c -H pax --pax-option=uid:=-2 d > a",
                "zip -qr a.zip d; (echo '#!/bin/sh'; seq 3000; cat a.zip) > a"
            })
    void whatOtherProgramsAcceptIsNotCalledDamaged(String script) throws IOException {
        sh(script);

        hufar.run("extract @a -C @out").exits(0);
        hufar.reading(read("a")).run("extract - -C @piped").exits(0);

        sh("diff -r d out/d; diff -r d piped/d");
    }

    @Test
    void aZipMemberMayBeZstd() throws IOException {
        sh("zstd -q d/numbers -o frame");
        python("""
                import zlib
                frame, plain = open('frame', 'rb').read(), open('d/numbers', 'rb').read()
                common = struct.pack('<HHHHHIIIHH', 63, 0, 93, 0, 33, zlib.crc32(plain), len(frame), len(plain), 1, 0)
                local = b'PK\\3\\4' + common + b'n' + frame
                central = b'PK\\1\\2\\77\\0' + common + bytes(14) + b'n'
                end = b'PK\\5\\6' + struct.pack('<HHHHIIH', 0, 0, 1, 1, len(central), len(local), 0)
                open('a.zip', 'wb').write(local + central + end)
                """);

        assertThat(hufar.run("cat @a.zip n").exits(0).bytes()).isEqualTo(read("d/numbers"));
    }

    @Test
    void aSparseFileOfNineGibibytesKeepsItsSize() throws IOException {
        sh("truncate -s 9G big; echo end >> big; tar cSf a.tar big");

        assertThat(hufar.run("list @a.tar --json").exits(0).out()).contains("9663676420");
    }

    @Test
    void aLinkWithASizeDoesNotSwallowTheNextEntry() throws IOException {
        python("""
                link = tarfile.TarInfo('link'); link.type = tarfile.SYMTYPE; link.linkname = 'next'; link.size = 600
                file = tarfile.TarInfo('next'); file.size = 2
                open('a.tar', 'wb').write(link.tobuf() + file.tobuf() + b'hi'.ljust(2048, bytes(1)))
                """);

        hufar.run("extract @a.tar -C @out").exits(0);

        assertThat(sh("cat out/link")).isEqualTo("hi");
    }

    @Test
    void ofANameStoredTwiceInATarTheLastWins() throws IOException {
        sh("tar cf a.tar d; echo later > d/word; tar rf a.tar d/word; gzip -k a.tar");

        hufar.run("extract @a.tar.gz -C @out").exits(0);
        hufar.run("verify @a.tar").exits(0);

        assertThat(sh("cat out/d/word")).isEqualTo("later");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            7z a -m0=PPMd a.7z d # a.7z     # PPMd
            7z a -mf=BCJ2 a.7z d # a.7z     # BCJ2
            7z a -v1k a.7z d     # a.7z.001 # volume
            """)
    void whatCannotBeReadIsNamed(String script, String name, String cause) throws IOException {
        sh(script);

        hufar.run("extract @" + name + " -C @out").exits(3, cause);
    }
}
