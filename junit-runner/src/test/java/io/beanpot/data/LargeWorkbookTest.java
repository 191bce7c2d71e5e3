package io.beanpot.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Random;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class LargeWorkbookTest extends DataTest {
    @Test
    void sheetOfMoreThan100MegabytesLoads() throws IOException {
        execute(MEMBER + "; insert into member (name) values ('Ann')");
        Path small = folder.resolve("small.xlsx");
        Path large = folder.resolve("large.xlsx");
        dataSets().export().to(small);
        execute("delete from member");
        try (ZipFile in = new ZipFile(small.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(large))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry part : Collections.list(in.entries())) {
                out.putNextEntry(new ZipEntry(part.getName()));
                in.getInputStream(part).transferTo(out);
                if (part.getName().endsWith("sheet1.xml")) {
                    writeComments(out, 109);
                }
            }
        }

        dataSets().load(large.toString());

        assertThat(rows("select name from member")).containsExactly("Ann");
    }

    /** They differ, since POI takes a part that packs too well for an attack. */
    private static void writeComments(OutputStream out, int megabytes) throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < megabytes * 1024; i++) {
            out.write(("<!--" + random.nextInt(1 << 30) + new UUID(random.nextLong(), i) + " ".repeat(975) + "-->")
                    .getBytes(UTF_8));
        }
    }
}
