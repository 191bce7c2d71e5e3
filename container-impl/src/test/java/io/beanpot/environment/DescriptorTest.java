package io.beanpot.environment;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.ejb.Timer;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.interceptor.InvocationContext;
import java.beans.PropertyEditorManager;
import java.beans.PropertyEditorSupport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class DescriptorTest extends ContainerTest {

    public static class Plain {
        int limit = -1;
        Class<?> kind;
        TimeUnit unit;
        String unset = "its own";
        Annotated neighbour;

        public String describe() {
            return limit + " " + kind.getSimpleName() + " " + unit + " " + unset + " " + neighbour.greeting() + " "
                    + Jndi.lookup("java:comp/env/limit") + " " + Jndi.transactionKey();
        }

        void created() {
            Events.add("created");
        }

        Object around(InvocationContext call) throws Exception {
            Events.add("around");
            return call.proceed();
        }

        void tick(Timer timer) {
            Events.add(timer.getInfo());
        }
    }

    @Stateless
    public static class Annotated {
        @Resource(name = "greeting")
        String greeting = "unset";

        @TransactionAttribute(TransactionAttributeType.NEVER)
        public String greeting() {
            return greeting;
        }
    }

    private static String entry(String name, String value) {
        return """
                <env-entry><env-entry-name>%1$s</env-entry-name>%2$s
                  <injection-target>
                    <injection-target-class>#Plain</injection-target-class><injection-target-name>%1$s</injection-target-name>
                  </injection-target>
                </env-entry>""".formatted(name, value == null ? "" : "<env-entry-value>" + value + "</env-entry-value>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.0", "3.1", "3.2", "4.0"})
    void descriptorAloneDefinesABeanAndAddsToAnAnnotatedOne(String version) {
        deploy(module(Plain.class, Annotated.class)
                .ejbJar(DescriptorTest.class, "version='" + version + "'", """
                <module-name>shop</module-name>
                <enterprise-beans>
                  <session>
                    <ejb-name>Written</ejb-name><local-bean/><ejb-class>#Plain</ejb-class><session-type>Singleton</session-type>
                    <init-on-startup>true</init-on-startup>
                    <timer><schedule><hour>*</hour></schedule><timeout-method><method-name>tick</method-name></timeout-method><info>hourly</info></timer>
                    <around-invoke><method-name>around</method-name></around-invoke>
                    %s
                    <ejb-local-ref><ejb-ref-name>neighbour</ejb-ref-name><ejb-link>Annotated</ejb-link>
                      <injection-target><injection-target-class>#Plain</injection-target-class><injection-target-name>neighbour</injection-target-name></injection-target>
                    </ejb-local-ref>
                    <post-construct><lifecycle-callback-method>created</lifecycle-callback-method></post-construct>
                  </session>
                  <session><ejb-name>Annotated</ejb-name>
                    <env-entry><env-entry-name>greeting</env-entry-name><env-entry-value>hello</env-entry-value></env-entry>
                  </session>
                </enterprise-beans>
                <assembly-descriptor><container-transaction>
                  <method><ejb-name>Written</ejb-name><method-name>describe</method-name></method>
                  <trans-attribute>NotSupported</trans-attribute>
                </container-transaction></assembly-descriptor>""".formatted(entry("limit", "7")
                        + entry("kind", "java.lang.String")
                        + entry("unit", "DAYS")
                        + entry("unset", null))));

        assertThat(lookup("java:global/shop/Written", Plain.class).describe())
                .isEqualTo("7 String DAYS its own hello 7 null");
        container.clock().advance(Duration.ofHours(1));
        assertThat(Events.take()).containsExactly("created", "around", "hourly");
    }

    @Test
    void metadataCompleteIgnoresAnnotations() {
        deploy(module(Annotated.class).ejbJar(DescriptorTest.class, "version='4.0' metadata-complete='true'", """
                <enterprise-beans><session>
                  <ejb-name>Only</ejb-name><local-bean/><ejb-class>#Annotated</ejb-class><session-type>Stateless</session-type>
                  <env-entry><env-entry-name>greeting</env-entry-name><env-entry-type>java.lang.String</env-entry-type><env-entry-value>hello</env-entry-value></env-entry>
                </session></enterprise-beans>"""));

        assertThat(container.inTransaction(lookup("java:global/app/Only", Annotated.class)::greeting))
                .isEqualTo("unset");
        assertThatThrownBy(() -> lookup("java:global/app/Annotated", Object.class))
                .hasMessageContaining("nothing is bound");
    }

    @Stateless
    public static class Reader {
        public Object read(String name) {
            return catchThrowable(() -> Jndi.lookup(name)) == null ? Jndi.lookup(name) : "unbound";
        }
    }

    @Test
    void eachNamespaceReachesAsFarAsItsName() {
        String entries = Stream.of("comp", "module", "app", "global")
                .map(scope -> """
                        <env-entry><env-entry-name>java:%1$s/env/x</env-entry-name><env-entry-type>java.lang.String</env-entry-type>
                        <env-entry-value>%1$s</env-entry-value></env-entry>""".formatted(scope))
                .collect(joining());
        deploy(
                module("near", Annotated.class, Reader.class)
                        .ejbJar(
                                DescriptorTest.class,
                                "<enterprise-beans><session><ejb-name>Annotated</ejb-name>" + entries
                                        + "</session></enterprise-beans>"),
                module("far")
                        .ejbJar(
                                DescriptorTest.class,
                                "<enterprise-beans><session><ejb-name>Reader</ejb-name><ejb-class>#Reader</ejb-class></session></enterprise-beans>"));
        Function<String, List<Object>> seenFrom = module -> Stream.of("comp", "module", "app", "global")
                .map(scope -> lookup("java:global/" + module + "/Reader", Reader.class)
                        .read("java:" + scope + "/env/x"))
                .toList();

        assertThat(seenFrom.apply("near")).containsExactly("unbound", "module", "app", "global");
        assertThat(seenFrom.apply("far")).containsExactly("unbound", "unbound", "app", "global");
    }

    @Test
    void mistakesAreReportedWithTheirLines() {
        assertThat(problemsOf(module(Annotated.class).ejbJar(DescriptorTest.class, """
                <enterprise-beans>
                  <entity><ejb-name>Old</ejb-name></entity>
                  <session><ejb-name>Lost</ejb-name></session>
                </enterprise-beans>
                <assembly-descriptor><container-transaction>
                  <method><ejb-name>Annotated</ejb-name><method-name>greting</method-name></method>
                  <trans-attribute>Required</trans-attribute>
                </container-transaction></assembly-descriptor>""")))
                .containsExactly(
                        "app/META-INF/ejb-jar.xml:3: entity beans are not supported. Use Jakarta Persistence entities.",
                        "app/META-INF/ejb-jar.xml:4: no annotated bean is named Lost, so the element needs an <ejb-class>.",
                        "app/META-INF/ejb-jar.xml:7: Annotated has no method greting.");
    }

    public static class Legacy {}

    @Test
    void entityBeanThatIsExcludedDoesNotStopTheRest() {
        Path module = module(Annotated.class, Legacy.class)
                .ejbJar(DescriptorTest.class, """
                <enterprise-beans>
                  <entity><ejb-name>Old</ejb-name><ejb-class>#Legacy</ejb-class></entity>
                </enterprise-beans>""")
                .folder();

        try (EmbeddedContainer rest = EmbeddedContainer.builder()
                .modules(module)
                .exclude(Legacy.class)
                .start()) {
            assertThat(rest.bean(Annotated.class)).isNotNull();
        }
    }

    public enum Shade {
        LIGHT,
        DARK;

        static {
            PropertyEditorManager.registerEditor(Shade.class, ByHour.class);
        }
    }

    public static class ByHour extends PropertyEditorSupport {
        @Override
        public void setAsText(String text) {
            setValue(Integer.parseInt(text) < 18 ? Shade.LIGHT : Shade.DARK);
        }
    }

    @Stateless
    public static class Lamp {
        @Resource(name = "shade")
        Shade shade;

        public String shade() {
            return shade.name();
        }
    }

    @Test
    void editorThatAnEnumRegistersConvertsItsEntry() {
        deploy(module(Lamp.class).ejbJar(DescriptorTest.class, """
                <enterprise-beans><session><ejb-name>Lamp</ejb-name>
                  <env-entry><env-entry-name>shade</env-entry-name><env-entry-value>22</env-entry-value></env-entry>
                </session></enterprise-beans>"""));

        assertThat(container.bean(Lamp.class).shade()).isEqualTo("DARK");
    }
}
