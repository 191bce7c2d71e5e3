package io.beanpot.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.beanpot.internal.core.config.KeyFamily;
import io.beanpot.internal.core.config.Setting;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.TestModule;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest extends ContainerTest {
    private static final String KEY = "beanpot.application-name";

    @AfterEach
    void clearSystemProperty() {
        System.clearProperty(KEY);
    }

    @Test
    void eachSourceOverridesTheOneBefore() {
        TestModule module = module().file("beanpot.properties", KEY + "=shared");
        assertThat(nameIn(module)).isEqualTo("shared");

        module.file("beanpot-local.properties", KEY + "=local");
        assertThat(nameIn(module)).isEqualTo("local");

        System.setProperty(KEY, "system");
        assertThat(nameIn(module)).isEqualTo("system");

        set(KEY, "code");
        assertThat(nameIn(module)).isEqualTo("code");
    }

    @Test
    void placeholdersTakeAPropertyOrTheirDefault() {
        assertThat(nameIn(module().file(
                                "beanpot.properties",
                                KEY + "=${java.specification.version}-${NOT_SET_ANYWHERE:plain}")))
                .isEqualTo(Runtime.version().feature() + "-plain");
    }

    @Test
    void doubledDollarSignBeginsNoPlaceholder() {
        set(KEY, "$$-$${java.version}-$${-${NOT_SET_ANYWHERE:x}");

        assertThat(nameIn(module())).isEqualTo("$$-${java.version}-${-x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "ISO-8859-1"})
    void fileIsReadInTheEncodingThatItWasSavedIn(String encoding) {
        assertThat(nameIn(module().file(
                                "beanpot.properties", (KEY + " = caf\u00e9 \r\n").getBytes(Charset.forName(encoding)))))
                .isEqualTo("caf\u00e9");
    }

    @Test
    void otherCodePageIsRefusedExceptInComments() {
        Charset cyrillic = Charset.forName("windows-1251");
        String shop = "\u041b\u0430\u0432\u043a\u0430";

        assertThat(nameIn(module().file(
                                "beanpot.properties", ("# " + shop + "\n" + KEY + "=a\\\r\n#b").getBytes(cyrillic))))
                .isEqualTo("a#b");
        assertThat(problemsOf(
                        module().file("beanpot.properties", ("# Its name\n" + KEY + "=" + shop).getBytes(cyrillic))))
                .singleElement()
                .asString()
                .contains("beanpot.properties:2", "Save the file as UTF-8");
    }

    @Test
    void spaceThatWasPastedFromAWebPageIsNoPartOfAValue() {
        assertThat(nameIn(module().file("beanpot.properties", KEY + " =\u00a0shop\u00a0")))
                .isEqualTo("shop");
    }

    @Test
    void everyMistakeIsListedWithItsSource() {
        set("beanpot.idle-timeout", "soon");

        assertThat(problemsOf(module().file(
                                "beanpot.properties",
                                "\uFEFFbeanpot.clok=real\nbeanpot.timer.retries=${NOT_SET_ANYWHERE}")))
                .containsExactly(
                        "beanpot.clok in app/beanpot.properties: no such key. Did you mean beanpot.clock?",
                        "beanpot.idle-timeout in the properties set in code: expected a duration such as 500ms, 30s, 5m, 2h or 1d, not \"soon\".",
                        "beanpot.timer.retries in app/beanpot.properties: NOT_SET_ANYWHERE is neither a system property nor an environment variable. Set it, or write ${NOT_SET_ANYWHERE:default}, or $${ for the text itself.");
    }

    @Test
    void sampleFileShowsEveryKeyAtItsDefault() throws IOException {
        List<String> shown = Files.readAllLines(sampleFile()).stream()
                .filter(line -> line.startsWith("#beanpot."))
                .toList();

        assertThat(shown)
                .containsExactlyInAnyOrderElementsOf(Setting.ALL.stream()
                        .map(setting -> ("#" + setting.key() + " = " + setting.defaultValue()).strip())
                        .toList());
    }

    @Test
    void sampleFileShowsEveryFamilyOfKeys() {
        assertThat(sampleFile())
                .content(UTF_8)
                .contains(KeyFamily.ALL.stream().map(KeyFamily::pattern).toList());
    }

    /** The modules of the editions lie deeper than the others. */
    private static Path sampleFile() {
        return Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve("conf/beanpot.properties"))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
    }

    private String nameIn(TestModule module) {
        deploy(module);
        return lookup("java:app/AppName", String.class);
    }

    @Test
    void dataSourceWhoseNameIsMisspeltIsPointedOut() {
        set("beanpot.datasource.ordres.url", "jdbc:h2:mem:" + UUID.randomUUID());
        deploy();

        lookup("jdbc/orders", DataSource.class);

        assertThat(warnings.take()).singleElement().asString().contains("has ordres", "beanpot.datasource.orders.url");
    }
}
