/** The hufar archiver. Start at {@link org.hufar.Hufar}. */
@SuppressWarnings("requires-automatic")
module org.hufar {
    requires static transitive org.jspecify;
    requires org.apache.commons.compress;
    requires org.apache.commons.io;
    requires org.bouncycastle.provider;
    requires org.tukaani.xz;
    requires static com.github.albfernandez.juniversalchardet;
    requires static com.github.luben.zstd_jni;
    requires static zip4j;
    requires static com.google.gson;
    requires static info.picocli;

    exports org.hufar;
    exports org.hufar.model;

    provides java.nio.file.spi.FileSystemProvider with
            org.hufar.nio.ArchiveProvider;
    provides org.apache.commons.compress.archivers.ArchiveStreamProvider with
            org.hufar.commons.HufarStreamProvider;
}
