package io.beanpot.stress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.beanpot.ContainerException;
import io.beanpot.DeploymentException;
import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.support.calendar.CalendarSchedule;
import io.beanpot.internal.support.file.SourceFile;
import io.beanpot.support.Sql;
import io.beanpot.test.data.DataSets;
import io.beanpot.test.internal.script.Dialect;
import io.beanpot.test.internal.script.SqlScript;
import jakarta.annotation.Resource;
import jakarta.ejb.ScheduleExpression;
import jakarta.interceptor.InvocationContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a parser is given, it ends with a result or a clear error. */
@Timeout(value = 20, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("slow")
class ParsersTest {
    private static final Logger ROOT = Logger.getLogger("");
    private static final String EJB_JAR = """
            <ejb-jar version="4.0">
              <module-name>app</module-name>
              <enterprise-beans>
                <session>
                  <ejb-name>Plain</ejb-name>
                  <ejb-class>io.beanpot.stress.ParsersTest$Plain</ejb-class>
                  <session-type>Singleton</session-type>
                  <local-bean/>
                  <init-on-startup>false</init-on-startup>
                  <timer><schedule><minute>5</minute><year>2999</year></schedule><start>2030-01-01T00:00:00Z</start>
                    <timeout-method><method-name>run</method-name></timeout-method><timezone>UTC</timezone></timer>
                  <concurrent-method><method><method-name>run</method-name></method><lock>Read</lock>
                    <access-timeout><timeout>5</timeout><unit>Seconds</unit></access-timeout></concurrent-method>
                  <env-entry><env-entry-name>limit</env-entry-name><env-entry-type>java.lang.Integer</env-entry-type><env-entry-value>3</env-entry-value>
                    <injection-target><injection-target-class>io.beanpot.stress.ParsersTest$Plain</injection-target-class><injection-target-name>limit</injection-target-name></injection-target></env-entry>
                  <ejb-local-ref><ejb-ref-name>self</ejb-ref-name><ejb-link>Plain</ejb-link></ejb-local-ref>
                  <jms-destination><name>java:app/q</name><interface-name>jakarta.jms.Queue</interface-name></jms-destination>
                  <data-source><name>java:app/d</name><class-name>org.h2.jdbcx.JdbcDataSource</class-name><url>jdbc:h2:mem:</url><max-pool-size>2</max-pool-size></data-source>
                </session>
              </enterprise-beans>
              <interceptors><interceptor><interceptor-class>io.beanpot.stress.ParsersTest$Around</interceptor-class>
                <around-invoke><method-name>around</method-name></around-invoke></interceptor></interceptors>
              <assembly-descriptor>
                <method-permission><role-name>clerk</role-name><method><ejb-name>Plain</ejb-name><method-name>*</method-name></method></method-permission>
                <container-transaction><method><ejb-name>Plain</ejb-name><method-name>run</method-name><method-params></method-params></method><trans-attribute>RequiresNew</trans-attribute></container-transaction>
                <interceptor-binding><ejb-name>*</ejb-name><interceptor-class>io.beanpot.stress.ParsersTest$Around</interceptor-class></interceptor-binding>
                <application-exception><exception-class>java.io.IOException</exception-class><rollback>true</rollback></application-exception>
              </assembly-descriptor>
            </ejb-jar>""";
    private static final String BEANS_XML = """
            <beans bean-discovery-mode="all">
              <scan><exclude name="a.*"><if-system-property name="b" value="c"/><if-class-available name="d.E"/></exclude></scan>
              <alternatives></alternatives><trim/>
            </beans>""";
    private static final String PERSISTENCE_XML = """
            <persistence version="3.2">
              <persistence-unit name="unit" transaction-type="JTA">
                <jta-data-source>jdbc/a</jta-data-source>
                <exclude-unlisted-classes>true</exclude-unlisted-classes>
                <shared-cache-mode>NONE</shared-cache-mode>
                <properties><property name="hibernate.hbm2ddl.auto" value="update"/></properties>
              </persistence-unit>
            </persistence>""";
    private static final String CONFIGURATION = """
            beanpot.application-name=${name:shop}
            beanpot.clock=2030-01-01T09:00:00Z
            beanpot.transaction.timeout=5m
            beanpot.stateful.timeout=1d
            beanpot.access-timeout=500ms
            beanpot.idle-timeout=30s
            beanpot.trace=10
            beanpot.background.threads=4
            beanpot.descriptor-prefix=test,other
            beanpot.messaging.queue.a=B
            beanpot.database.scratch=false""";
    private static final String OPENEJB = """
            pool=new://Container?type=STATEFUL
            pool.TimeOut=1 hour and 10 minutes
            pool.Capacity=5
            q=new://Resource?type=Queue
            q.destination=Q""";

    @TempDir
    Path folder;

    private java.util.logging.Level level;

    /** Described by the descriptor alone. */
    public static class Plain {
        int limit;

        public void run() {}
    }

    /** Described by the descriptor alone. */
    public static class Around {
        Object around(InvocationContext call) throws Exception {
            return call.proceed();
        }
    }

    @BeforeEach
    void silence() {
        level = ROOT.getLevel();
        ROOT.setLevel(java.util.logging.Level.OFF);
    }

    @AfterEach
    void restore() {
        ROOT.setLevel(level);
    }

    @Test
    void calendarExpressions() {
        Mutations.assertClearOutcomes(
                3000,
                bytes("=*/15|=1-5,10|=22-3|=1st Mon-Last, -3|=Jan-Mar,12|=Fri-1|=2030-2040|=Europe/Berlin"),
                IllegalArgumentException.class,
                input -> {
                    List<String> parts = Stream.concat(
                                    Stream.of(new String(input, UTF_8).split("\\|", -1)), Stream.generate(() -> "*"))
                            .limit(8)
                            .map(part -> part.replaceFirst("^=", ""))
                            .toList();
                    new CalendarSchedule(new ScheduleExpression()
                                    .second(parts.get(0))
                                    .minute(parts.get(1))
                                    .hour(parts.get(2))
                                    .dayOfMonth(parts.get(3))
                                    .month(parts.get(4))
                                    .dayOfWeek(parts.get(5))
                                    .year(parts.get(6))
                                    .timezone(parts.get(7)))
                            .after(Instant.parse("2030-01-01T00:00:00Z"))
                            .ifPresent(next -> assertThat(next).isAfter(Instant.parse("2030-01-01T00:00:00Z")));
                });
    }

    static Stream<org.junit.jupiter.params.provider.Arguments> descriptorsAndConfiguration() {
        return Map.of(
                        "META-INF/ejb-jar.xml",
                        EJB_JAR,
                        "META-INF/beans.xml",
                        BEANS_XML,
                        "META-INF/persistence.xml",
                        PERSISTENCE_XML,
                        "beanpot.properties",
                        CONFIGURATION,
                        "jndi.properties",
                        OPENEJB)
                .entrySet()
                .stream()
                .map(file -> org.junit.jupiter.params.provider.Arguments.of(file.getKey(), file.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void descriptorsAndConfiguration(String name, String valid) {
        Mutations.assertClearOutcomes(
                name.contains("ejb") ? 150 : 40, bytes(valid), DeploymentException.class, input -> {
                    write(name, input);
                    EmbeddedContainer.builder().modules(folder).start().close();
                });
    }

    @Test
    void sqlScripts() {
        String valid = """
                -- a
                insert into t values ('a''b', E'\\'', "c");
                /* d */ create function f() as $x$ begin; end $x$;
                DELIMITER //
                create procedure p() begin if a then select 1; end if; end//
                DELIMITER ;
                select (1);
                /
                GO
                """;
        Mutations.assertClearOutcomes(
                5000,
                bytes(valid),
                ContainerException.class,
                input -> SqlScript.split(
                        "a.sql",
                        new SourceFile("a.sql", input).text(),
                        List.of(Dialect.values()).get(input.length % Dialect.values().length)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows.yml", "rows.json", "rows.xml", "rows.full.xml", "thing.csv", "rows.xls", "rows.xlsx"})
    void dataSets(String name) throws IOException {
        try (EmbeddedContainer container =
                EmbeddedContainer.builder().modules(folder).start()) {
            Sql.execute(container.inject(new Holder()).source, """
                    create table thing (id bigint generated by default as identity primary key, parent bigint references thing, label varchar(20), amount decimal(8, 2), share real,
                      flag boolean, seen timestamp with time zone, on_day date, at_time time, bytes varbinary(9), token uuid, doc json, numbers int array);
                    insert into thing values (1, 1, null, 1.5, 0.5, true, '2024-03-25 10:00:00+01', '2024-03-25', '10:00:00', X'01', random_uuid(), json '{"a":[1]}', array[1]),
                                             (2, null, 'Zoë', null, null, null, null, null, null, null, null, null, null);
                    update thing set token = '00000000-0000-0000-0000-000000000001'""");
            DataSets dataSets = DataSets.of(container);
            dataSets.export().to(folder.resolve(name));

            Mutations.assertClearOutcomes(
                    name.contains("xls") ? 60 : 300,
                    Files.readAllBytes(folder.resolve(name)),
                    ContainerException.class,
                    input -> {
                        String file = write(name, input).toString();
                        Throwable comparison = catchThrowable(() -> dataSets.assertContains(file));
                        if (comparison instanceof RuntimeException refusal) {
                            throw refusal;
                        }
                        dataSets.load(file);
                    });
        }
    }

    private static final class Holder {
        @Resource
        DataSource source;
    }

    private Path write(String name, byte[] content) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
