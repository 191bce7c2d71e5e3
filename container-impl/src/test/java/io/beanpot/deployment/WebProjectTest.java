package io.beanpot.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ClassPaths;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Jndi;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.Stateless;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A folder of classes beside a web folder is the WAR that the build would make of them. */
class WebProjectTest extends ContainerTest {
    private static final String MAVEN = "target/classes";
    private static final String OWN = WebProjectTest.class.getName() + "$";

    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    @interface Guarded {}

    @Guarded
    @jakarta.interceptor.Interceptor
    static class Guard {
        @AroundInvoke
        Object guard(InvocationContext call) throws Exception {
            return "guarded " + call.proceed();
        }
    }

    @Stateless
    @Guarded
    public static class Safe {
        public String open() {
            return "gold";
        }
    }

    @ParameterizedTest
    @CsvSource({
        "target/classes, src/main/webapp",
        "build/classes/java/main, src/main/webapp",
        "out/production/classes, src/main/webapp",
        "out/production/shop, web",
        "bin/main, src/main/webapp",
        "build/classes, WebContent",
        "src/main/webapp/WEB-INF/classes, src/main/webapp"
    })
    void beansXmlCountsUnderEachTool(String output, String webFolder) throws Exception {
        module("shop/" + webFolder)
                .file(
                        "WEB-INF/beans.xml",
                        "<beans version='4.0'><interceptors><class>" + OWN + "Guard</class></interceptors></beans>");

        startProject(module("shop/" + output, Safe.class, Guard.class, Guarded.class));

        assertThat(container.bean(Safe.class).open()).isEqualTo("guarded gold");
    }

    public static class Plain {
        public String name() {
            return "plain";
        }
    }

    @Entity
    public static class Item {
        @Id
        long id;
    }

    @Test
    void ejbJarAndPersistenceXmlCount() throws Exception {
        webInf("ejb-jar.xml", """
                <ejb-jar version='4.0'><enterprise-beans><session>
                  <ejb-name>Described</ejb-name><ejb-class>#Plain</ejb-class><session-type>Stateless</session-type>
                </session></enterprise-beans></ejb-jar>""");
        webInf(
                "classes/META-INF/persistence.xml",
                "<persistence version='3.0'><persistence-unit name='shop'/></persistence>");

        startProject(module("shop/" + MAVEN, Plain.class, Item.class));

        assertThat(lookup("java:global/shop/Described", Plain.class).name()).isEqualTo("plain");
        assertThat(container.bean(EntityManager.class).find(Item.class, 1L)).isNull();
    }

    public interface Stock {
        String name();
    }

    @Stateless
    public static class Near implements Stock {
        @Resource(name = "jdbc/stock")
        DataSource declaredHereOnly;

        @Override
        public String name() {
            return "near";
        }
    }

    @Stateless
    public static class Far implements Stock {
        @Override
        public String name() {
            return "far";
        }
    }

    @Stateless
    public static class Client {
        @EJB(name = "ejb/stock")
        Stock stock;

        public String stock() {
            return stock.name();
        }

        public Object find(String name) {
            return Jndi.lookup("java:comp/env/" + name);
        }
    }

    @Test
    void beansShareOneEnvironmentWithTheReferencesOfWebXml() throws Exception {
        webInf("web.xml", """
                <web-app>
                  <ejb-local-ref><ejb-ref-name>ejb/stock</ejb-ref-name><local>#Stock</local><ejb-link>Far</ejb-link></ejb-local-ref>
                  <ejb-local-ref><ejb-ref-name>ejb/other</ejb-ref-name><lookup-name>java:module/Near</lookup-name></ejb-local-ref>
                  <resource-ref>
                    <res-ref-name>jdbc/alias</res-ref-name><res-type>javax.sql.DataSource</res-type>
                    <lookup-name>java:comp/DefaultDataSource</lookup-name>
                  </resource-ref>
                </web-app>""");

        startProject(module("shop/" + MAVEN, Stock.class, Near.class, Far.class, Client.class));

        Client client = container.bean(Client.class);
        assertThat(client.stock()).isEqualTo("far");
        assertThat(((Stock) client.find("ejb/other")).name()).isEqualTo("near");
        assertThat(client.find("jdbc/alias")).isEqualTo(lookup("java:comp/DefaultDataSource", DataSource.class));
        assertThat(client.find("jdbc/stock")).isInstanceOf(DataSource.class);
    }

    @Stateless
    public static class Settings {
        @Resource(name = "limit")
        int limit = 7;

        @Resource(name = "colour")
        String colour;

        @Resource(name = "stage")
        String stage;

        public String all() {
            return limit + " " + colour + " " + stage;
        }
    }

    @Test
    void placeholderThatOnlyABuildWouldFillStopsNothing() throws Exception {
        webInf(
                "web.xml",
                "<web-app>\n" + entry("limit", "Integer", "${shop.limit}")
                        + entry("colour", "String", "${shop.colour:green}") + entry("stage", "String", "${shop.stage}")
                        + "</web-app>");

        startProject(module("shop/" + MAVEN, Settings.class));

        assertThat(container.bean(Settings.class).all()).isEqualTo("7 green ${shop.stage}");
        assertThat(warnings.take())
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("web.xml:2: ${shop.limit} has no value", "is left out"),
                        warning -> assertThat(warning)
                                .contains("web.xml:4: ${shop.stage} has no value", "keeps that text"));
    }

    @Test
    void referenceThatLeadsNowhereFailsOnlyItsLookUp() throws Exception {
        webInf(
                "web.xml",
                "<web-app><ejb-local-ref><ejb-ref-name>ejb/gone</ejb-ref-name><local>#Stock</local>"
                        + "<ejb-link>Gone</ejb-link></ejb-local-ref></web-app>");

        startProject(module("shop/" + MAVEN, Stock.class, Far.class, Client.class));

        assertThat(warnings.take()).singleElement().asString().contains("web.xml:1", "no bean is named Gone");
        assertThatThrownBy(() -> container.bean(Client.class).find("ejb/gone"))
                .hasStackTraceContaining("no bean is named Gone");
    }

    @Test
    void databaseOfWebXmlIsTheServersAndIsNotConnectedTo() throws Exception {
        webInf("web.xml", """
                <web-app><data-source>
                  <name>java:app/jdbc/shop</name><class-name>com.example.NoSuchDataSource</class-name><url>jdbc:mysql:shop</url>
                </data-source></web-app>""");

        startProject(module("shop/" + MAVEN, Far.class, Stock.class));

        assertThat(Sql.column(lookup("java:app/jdbc/shop", DataSource.class), "select 1"))
                .containsExactly("1");
    }

    @Stateless
    public static class Reporter {
        @Resource(name = "jdbc/app")
        DataSource app;

        @Resource(name = "jdbc/report")
        DataSource report;

        public List<DataSource> sources() {
            return List.of(app, report);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            jboss-web.xml     | jboss-web         | <resource-ref><res-ref-name>%s</res-ref-name><jndi-name>%s</jndi-name></resource-ref>
            glassfish-web.xml | glassfish-web-app | <resource-ref><res-ref-name>%s</res-ref-name><jndi-name>%s</jndi-name></resource-ref>
            weblogic.xml      | weblogic-web-app  | <resource-description><res-ref-name>%s</res-ref-name><jndi-name>%s</jndi-name></resource-description>
            ibm-web-bnd.xml   | web-bnd           | <resource-ref name='%s' binding-name='%s'/>
            """)
    void serversDescriptorMapsTheResourceReferences(String file, String root, String mapping) throws Exception {
        webInf(
                "web.xml",
                "<web-app><resource-ref><res-ref-name>jdbc/app</res-ref-name><res-type>javax.sql.DataSource</res-type></resource-ref></web-app>");
        webInf(
                file,
                "<" + root + ">" + mapping.formatted("jdbc/app", "java:/MainDS")
                        + mapping.formatted("jdbc/report", "java:/ReportDS") + "</" + root + ">");

        startProject(module("shop/" + MAVEN, Reporter.class));

        assertThat(container.bean(Reporter.class).sources())
                .doesNotHaveDuplicates()
                .containsExactly(lookup("java:/MainDS", DataSource.class), lookup("java:/ReportDS", DataSource.class));
    }

    @Test
    void dataSourceThatIsConfiguredUnderAReferencesNameComesBeforeItsMapping() throws Exception {
        set("beanpot.datasource.app.url", "jdbc:h2:mem:configured");
        webInf(
                "jboss-web.xml",
                "<jboss-web><resource-ref><res-ref-name>jdbc/app</res-ref-name><jndi-name>java:/MainDS</jndi-name></resource-ref></jboss-web>");

        startProject(module("shop/" + MAVEN, Reporter.class));

        assertThat(Sql.column(container.bean(Reporter.class).sources().get(0), "select database()"))
                .containsExactly("CONFIGURED");
    }

    @Test
    void beanAnswersUnderTheNameThatTheBuildGivesTheWar() throws Exception {
        webInf(
                "web.xml",
                "<web-app><ejb-local-ref><ejb-ref-name>ejb/stock</ejb-ref-name><ejb-link>ROOT.war#Far</ejb-link></ejb-local-ref></web-app>");

        startProject(module("shop/" + MAVEN, Stock.class, Near.class, Far.class, Client.class));

        assertThat(container.bean(Client.class).stock()).isEqualTo("far");
        assertThat(lookup("java:global/shop-1.0-SNAPSHOT/Near", Stock.class).name())
                .isEqualTo("near");
        assertThat(warnings.take()).singleElement().asString().contains("shop-1.0-SNAPSHOT", "takes the bean Near");
    }

    @Test
    void narrowingThatLeavesOutAnInterceptorSaysSo() throws Exception {
        webInf("beans.xml", "<beans version='4.0'><interceptors><class>#Guard</class></interceptors></beans>");
        Path classes =
                module("shop/" + MAVEN, Safe.class, Guard.class, Guarded.class).folder();

        ClassPaths.with(
                List.of(classes), () -> start(EmbeddedContainer.builder().classes(Safe.class)));

        assertThat(container.bean(Safe.class).open()).isEqualTo("gold");
        assertThat(warnings.take())
                .singleElement()
                .asString()
                .contains("Safe: runs without its interceptor", "@Deploy(with)");
    }

    private static String entry(String name, String type, String value) {
        return "<env-entry><env-entry-name>" + name + "</env-entry-name><env-entry-type>java.lang." + type
                + "</env-entry-type><env-entry-value>" + value + "</env-entry-value></env-entry>\n";
    }

    private void webInf(String name, String text) {
        module("shop/src/main/webapp").file("WEB-INF/" + name, text.replace(">#", ">" + OWN));
    }

    private void startProject(TestModule classes) throws Exception {
        ClassPaths.with(List.of(classes.folder()), () -> start(EmbeddedContainer.builder()));
    }
}
