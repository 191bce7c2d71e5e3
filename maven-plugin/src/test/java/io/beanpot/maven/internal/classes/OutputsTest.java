package io.beanpot.maven.internal.classes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputsTest {
    private static final String MEMBERS = "static final int TAX = 19; public int total(int net) { return net; }";

    @TempDir
    Path sources;

    @TempDir
    Path classes;

    private Outputs outputs = Outputs.NONE;
    private long compilations;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            return net;      | return net + 1;                                        | true
            return net;      | return new Object() { int get() { return 1; } }.get(); | true
            return net;      | Runnable r = () -> {}; assert net > 0; return net;     | true
            static final     | private String note; private void log() {} static final | true
            19               | 20                                                     | false
            int net)         | int net) throws Exception                              | false
            public int       | @Deprecated public int                                 | false
            public int       | int                                                    | false
            static final     | static class Line {} static final                      | false
            """)
    void tellsAChangeThatOtherSourcesCanSee(String text, String replacement, boolean keepsApi) throws IOException {
        Outputs before = compile("Till", "class Till { " + MEMBERS + " }");
        Outputs after = compile("Till", "class Till { " + MEMBERS.replace(text, replacement) + " }");

        assertThat(after.changedSince(before)).isNotEmpty();
        assertThat(after.changedSince(before).stream().allMatch(file -> after.keepsApi(file, before)))
                .isEqualTo(keepsApi);
    }

    @Test
    void fileThatIsWrittenAgainAsItWasHasNotChanged() throws IOException {
        Outputs before = compile("Till", "class Till {}");
        assertThat(compile("Till", "class Till {}").changedSince(before)).isEmpty();
    }

    @Test
    void knowsEveryClassOfASourceFile() throws IOException {
        compile("Tiller", "class Tiller {}");
        assertThat(compile("Till", "class Till { class Drawer {} } class Receipt {}")
                        .classesOf(Path.of("shop/Till.java"), classes))
                .extracting(file -> file.getFileName().toString())
                .containsExactlyInAnyOrder("Till.class", "Till$Drawer.class", "Receipt.class");
    }

    @Test
    void changeReachesTestsThroughInterfacesAndFileNames() throws IOException {
        compile("Tax", "interface Tax {} class TaxBean implements Tax {} class Till { Tax tax; }");
        compile(
                "Tests",
                "class TaxTest { Tax tax; } class TillTest { Till till; } class OtherTest { String rows = \"data/rows.yml\"; }");

        Impact ofBean = new Impact(outputs, Set.of(classes.resolve("shop/TaxBean.class")));
        assertThat(ofBean.distanceOf("shop.TaxTest")).hasValue(2);
        assertThat(ofBean.distanceOf("shop.TillTest")).hasValue(3);
        assertThat(ofBean.distanceOf("shop.OtherTest")).isEmpty();
        assertThat(new Impact(outputs, Set.of(classes.resolve("data/rows.yml"))).distanceOf("shop.OtherTest"))
                .hasValue(1);
    }

    private Outputs compile(String name, String code) throws IOException {
        Path source = Files.writeString(sources.resolve(name + ".java"), "package shop; " + code);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-g",
                                "-cp",
                                classes.toString(),
                                "-d",
                                classes.toString(),
                                source.toString()))
                .isZero();
        try (Stream<Path> files = Files.list(classes.resolve("shop"))) {
            for (Path file : files.toList()) { // Some file systems count in seconds.
                Files.setLastModifiedTime(file, FileTime.from(++compilations, TimeUnit.DAYS));
            }
        }
        outputs = outputs.refreshed(List.of(classes));
        return outputs;
    }
}
