package io.beanpot.persistence;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import io.beanpot.support.Units;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceUnit;
import jakarta.persistence.PrePersist;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class UnitsTest extends ContainerTest {

    private static final String TABLES =
            "select table_name from information_schema.tables where table_schema = 'PUBLIC' and table_type = 'BASE TABLE' order by 1";

    @Entity(name = "Item")
    public static class Item {
        @Id
        @GeneratedValue
        Long id;

        String name = "tea";
    }

    @Entity(name = "Fixture")
    public static class Fixture {
        @Id
        long id;
    }

    static class Client {
        @PersistenceContext
        EntityManager entities;

        @Resource
        DataSource source;
    }

    private static String unit(String name, String elements, String... properties) {
        return Stream.of(properties)
                .map(property -> "<property name='%s' value='%s'/>".formatted((Object[]) property.split("=", 2)))
                .collect(joining(
                        "",
                        "<persistence-unit name='" + name + "'>" + elements + "<properties>",
                        "</properties></persistence-unit>"));
    }

    private Client client() {
        return container.inject(new Client());
    }

    private void persist(Object entity) {
        container.inTransaction(() -> client().entities.persist(entity));
    }

    static class TwoUnits {
        @PersistenceContext(unitName = "left")
        EntityManager left;

        @PersistenceContext(unitName = "right")
        EntityManager right;

        @PersistenceContext(unitName = "alsoRight")
        EntityManager alsoRight;

        void write() {
            Stream.of(left, right, alsoRight).forEach(entities -> {
                entities.persist(new Item());
                entities.flush();
            });
        }

        List<Integer> counts() {
            return Stream.of(left, right)
                    .map(entities ->
                            entities.createQuery("from Item").getResultList().size())
                    .toList();
        }
    }

    @Test
    void severalUnitsAndDataSourcesShareOneTransaction() {
        TwoUnits units = deploy(module(Item.class)
                        .persistenceXml(unit("left", "<jta-data-source>jdbc/left</jta-data-source>")
                                + unit("right", "<jta-data-source>jdbc/right</jta-data-source>")
                                + unit("alsoRight", "<jta-data-source>java:/jdbc/right</jta-data-source>")))
                .inject(new TwoUnits());

        container.inTransaction(units::write);
        container.faults().failNextPrepare();
        assertThatThrownBy(() -> container.inTransaction(units::write)).hasMessageContaining("failNextPrepare");

        assertThat(units.counts()).containsExactly(1, 2);
    }

    static class LocalClient {
        @PersistenceUnit
        EntityManagerFactory factory;
    }

    @Test
    void resourceLocalUnitConnectsAsItsPropertiesSayAndIgnoresJta() {
        EntityManagerFactory factory = deploy(module(Item.class)
                        .persistenceXml(unit("local", "", "jakarta.persistence.jdbc.url=jdbc:h2:mem:local")
                                .replace("name='local'", "name='local' transaction-type='RESOURCE_LOCAL'")))
                .inject(new LocalClient())
                .factory;

        container.inTransaction(() -> {
            EntityManager entities = factory.createEntityManager();
            entities.getTransaction().begin();
            entities.persist(new Item());
            entities.getTransaction().commit();
            entities.close();
            Jndi.registry().setRollbackOnly();
        });

        org.h2.jdbcx.JdbcDataSource direct = new org.h2.jdbcx.JdbcDataSource();
        direct.setURL("jdbc:h2:mem:local");
        assertThat(Sql.column(direct, "select name from Item")).containsExactly("tea");
    }

    @Test
    void urlInAUnitIsReplacedWhereTestsMustNotReachIt() {
        set("beanpot.database.replace-application-urls", "true");
        deploy(module(Item.class)
                .persistenceXml(unit(
                        "main",
                        "",
                        "hibernate.connection.url=jdbc:mysql://db.invalid/shop",
                        "hibernate.connection.driver_class=com.mysql.Absent")));

        persist(new Item());

        assertThat(Sql.column(
                        client().source,
                        "select setting_value from information_schema.settings where setting_name = 'MODE'"))
                .containsExactly("MySQL");
    }

    public static class Plain {
        public long id; // Hibernate 6 warns of a field that is not public, though it takes it.
    }

    private static final String ORM_XML = """
            <entity-mappings xmlns="http://xmlns.jcp.org/xml/ns/persistence/orm" version="2.2">
              <entity class="%s" name="Plain" access="FIELD"><table name="mapped"/><attributes><id name="id"/></attributes></entity>
            </entity-mappings>""".formatted(Plain.class.getName());

    @ParameterizedTest
    @CsvSource({
        "META-INF/orm.xml,false,false",
        "META-INF/orm.xml,true,true",
        "META-INF/orm.xml,false,true",
        "mappings/plain.xml,true,false"
    })
    void mappingFilesAreRead(String file, boolean named, boolean inJar) throws IOException {
        TestModule module = module("with space")
                .file(file, ORM_XML)
                .persistenceXml(unit("main", named ? "<mapping-file>" + file + "</mapping-file>" : ""));
        start(EmbeddedContainer.builder()
                .modules(inJar ? module.toJar(folder.resolve("a b.jar"), "") : module.folder()));

        persist(new Plain());

        assertThat(Sql.column(client().source, "select id from mapped")).containsExactly("0");
    }

    @ApplicationScoped
    public static class Shouting {
        public String apply(String text) {
            return text.toUpperCase(Locale.ROOT);
        }
    }

    @Converter
    public static class Loud implements AttributeConverter<String, String> {
        @Inject
        Shouting shouting;

        @Override
        public String convertToDatabaseColumn(String text) {
            return shouting.apply(text);
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return text;
        }
    }

    public static class Audit {
        @Inject
        Shouting shouting;

        @PersistenceUnit
        EntityManagerFactory factory;

        @Resource
        TransactionSynchronizationRegistry registry;

        @PrePersist
        void record(Object entity) {
            Events.add(shouting.apply(Units.nameOf(factory)) + " " + (registry.getTransactionKey() != null));
        }
    }

    @Entity(name = "Slogan")
    @EntityListeners(Audit.class)
    public static class Slogan {
        @Id
        long id;

        @Convert(converter = Loud.class)
        String text = "quiet";
    }

    @Test
    void listenersAndConvertersAreInjected() {
        deploy(module(Slogan.class, Audit.class, Loud.class, Shouting.class).withDefaultUnit());

        persist(new Slogan());

        assertThat(Events.take()).containsExactly("MAIN true");
        assertThat(Sql.column(client().source, "select text from Slogan")).containsExactly("QUIET");
    }

    @Test
    void productionUnitWorksUnchangedAndSaysOnceWhatGaveWay() {
        deploy(module(Item.class)
                .persistenceXml(unit(
                        "main",
                        "<provider>org.eclipse.persistence.jpa.PersistenceProvider</provider><jta-data-source>java:jboss/datasources/ShopDS</jta-data-source>",
                        "hibernate.dialect=org.hibernate.dialect.PostgreSQL95Dialect",
                        "hibernate.transaction.jta.platform=org.hibernate.service.jta.platform.internal.JBossAppServerJtaPlatform",
                        "hibernate.cache.use_second_level_cache=true",
                        "hibernate.default_schema=shop",
                        "hibernate.hbm2ddl.auto=validate")));

        persist(new Item());

        assertThat(Sql.column(client().source, "select name::text from shop.Item"))
                .containsExactly("tea");
        assertThat(warnings.notes())
                .hasSize(2)
                .last()
                .asString()
                .contains("main", "org.eclipse", "PostgreSQL95Dialect", "JBossAppServerJtaPlatform", "second_level");
    }

    @Test
    void configurationOverridesTheUnit() {
        set("beanpot.persistence.property.hibernate.hbm2ddl.auto", "none");
        deploy(module(Item.class).withDefaultUnit());

        assertThat(Sql.column(client().source, TABLES)).isEmpty();
    }

    @Test
    void loadScriptRunsWhereTheUnitAsksForItsSchema() {
        deploy(module(Item.class)
                .file("rows.sql", "insert into Item (id, name) values (-1, 'loaded');")
                .persistenceXml(unit(
                        "main",
                        "",
                        "javax.persistence.schema-generation.database.action=drop-and-create",
                        "jakarta.persistence.sql-load-script-source=rows.sql")));

        assertThat(Sql.column(client().source, "select name from Item")).containsExactly("loaded");
    }

    @Test
    void testUnitOverridesTheMainOneAndHasTheEntitiesOfBoth() {
        deploy(
                module("shop/target/classes", Item.class)
                        .persistenceXml(unit("main", "<jta-data-source>jdbc/production</jta-data-source>")),
                module("shop/target/test-classes", Fixture.class)
                        .persistenceXml(unit("main", "<jta-data-source>jdbc/test</jta-data-source>")));

        assertThat(Sql.column(lookup("jdbc/test", DataSource.class), TABLES)).containsExactly("FIXTURE", "ITEM");
        assertThat(warnings.notes()).singleElement().asString().contains("jdbc/test");
    }

    @Test
    void testUnitAloneFindsTheEntitiesOfItsProject() {
        deploy(
                module("shop/target/classes", Item.class),
                module("other/target/classes", Fixture.class),
                module("shop/target/test-classes").withDefaultUnit());

        assertThat(Sql.column(client().source, TABLES)).containsExactly("ITEM");
    }

    @Entity(name = "Broken")
    public static class Broken {
        @Id
        @Column(columnDefinition = "no_such_type")
        long id;
    }

    @Test
    void errorInTheSchemaFailsTheStartAndShowsTheStatement() {
        assertThat(problemsOf(module(Broken.class).withDefaultUnit()))
                .singleElement()
                .asString()
                .contains("persistence.xml:2", "create table Broken (id no_such_type", "Unknown data type");
    }
}
