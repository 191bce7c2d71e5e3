package io.beanpot.persistence;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.UniqueConstraint;
import java.util.List;
import javax.sql.DataSource;
import org.hibernate.boot.model.naming.Identifier;
import org.hibernate.engine.jdbc.env.spi.JdbcEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The units of applications whose server only logs a statement that fails. */
class SchemaScriptsTest extends ContainerTest {
    private static final String GENERATION = "jakarta.persistence.schema-generation.";
    private static final String RECREATED = property(GENERATION + "database.action", "drop-and-create");

    @Entity(name = "Jar")
    public static class Jar {
        @Id
        long id;
    }

    @Entity(name = "Lid")
    public static class Lid {
        @Id
        long id;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "drop table Jar",
                "alter table Jar drop constraint fk",
                "drop sequence ids",
                "delete from Jar",
                "drop table Jar purge"
            })
    void dropScriptMayFindNothingToDrop(String statement) {
        deploy(droppedBy(statement + "\n" + statement));

        assertThat(entities().find(Jar.class, 1L)).isNull();
        assertThat(warnings.take())
                .singleElement()
                .asString()
                .contains("unit \"main\": drop.sql drops what is not there");
    }

    @Test
    void createScriptMayBeginWithADrop() {
        deploy(module(Jar.class)
                .persistenceXml(unit("main", RECREATED + property(GENERATION + "create-script-source", "create.sql")))
                .file("create.sql", "create table Lid (id int)\ndrop table Jar\ncreate table Jar (id bigint)"));

        assertThat(entities().find(Jar.class, 1L)).isNull();
        assertThat(warnings.take()).singleElement().asString().contains("create.sql drops what is not there");
    }

    @Test
    void strictContainerRefusesADropOfNothing() {
        set("beanpot.strict", "true");

        assertThat(problemsOf(droppedBy("drop table Jar")))
                .singleElement()
                .asString()
                .contains("drop.sql drops what is not there");
    }

    @Test
    void anyOtherFailureStopsTheStartAndNamesTheWayOut() {
        TestModule module = module(Jar.class)
                .persistenceXml(unit("main", RECREATED))
                .file("import.sql", "insert into Lid values (1)");

        assertThat(problemsOf(module))
                .singleElement()
                .asString()
                .contains("insert into Lid", "hibernate.hbm2ddl.halt_on_error");
    }

    @Test
    void duplicateRowOfAScriptStopsTheStartAlsoBetweenLiteralsThatLookLikeAComment() {
        TestModule module =
                module(Jar.class).persistenceXml(unit("main", RECREATED)).file("import.sql", """
        create table Kind (id int primary key, name varchar(9))
        insert into Kind values (1, 'image/*')
        insert into Kind values (1, 'again')
        insert into Kind values (2, '*/*')""");

        assertThat(problemsOf(module)).singleElement().asString().contains("(1, 'again')\" of import.sql fails");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jakarta", "javax"})
    void databaseThatIsLeftAloneIsNotDroppedInEitherNamespace(String namespace) {
        org.h2.jdbcx.JdbcDataSource own = new org.h2.jdbcx.JdbcDataSource();
        own.setUrl("jdbc:h2:" + folder.resolve("own"));
        Sql.execute(own, "create table Jar (id bigint primary key); insert into Jar values (1)");
        set("beanpot.datasource.default.url", own.getUrl());
        set("beanpot.datasource.default.reset", "skip");

        deploy(module(Jar.class)
                .persistenceXml(unit(
                        "main",
                        property(namespace + ".persistence.schema-generation.database.action", "drop-and-create"))));

        assertThat(entities().find(Jar.class, 1L)).isNotNull();
    }

    @Entity(name = "Tag")
    @jakarta.persistence.Table(uniqueConstraints = @UniqueConstraint(columnNames = {"word", "shelf"}))
    public static class Tag {
        @Id
        long id;

        String word;
        int shelf;
    }

    @Test
    void updateGoesOnWhereOldRowsBreakANewUniqueKey() {
        org.h2.jdbcx.JdbcDataSource own = new org.h2.jdbcx.JdbcDataSource();
        own.setUrl("jdbc:h2:" + folder.resolve("own"));
        Sql.execute(
                own,
                "create table Tag (id bigint primary key, word varchar(255), shelf int not null); insert into Tag values (1, 'a', 1), (2, 'a', 1)");
        set("beanpot.datasource.default.url", own.getUrl());

        deploy(module(Tag.class).persistenceXml(unit("main", property("hibernate.hbm2ddl.auto", "update"))));

        assertThat(entities().find(Tag.class, 2L).word).isEqualTo("a");
    }

    @Test
    void importSqlLoadsWhatEachOfTwoUnitsHasTablesFor() {
        deploy(module(Jar.class, Lid.class)
                .persistenceXml(unitOf(Jar.class, "jdbc/one") + unitOf(Lid.class, "jdbc/two"))
                .file("import.sql", "insert into Jar values (1)\ninsert into Lid values (2)"));

        assertThat(Sql.column(lookup("jdbc/one", DataSource.class), "select id from Jar"))
                .containsExactly("1");
        assertThat(Sql.column(lookup("jdbc/two", DataSource.class), "select id from Lid"))
                .containsExactly("2");
        assertThat(warnings.take())
                .hasSize(2)
                .allMatch(warning -> warning.contains("import.sql runs once for each unit"));
    }

    @Test
    void importSqlLoadsOnceWhereTwoUnitsShareADatabase() {
        deploy(module(Jar.class, Lid.class)
                .persistenceXml(unitOf(Jar.class, "jdbc/one") + unitOf(Lid.class, "jdbc/one"))
                .file("import.sql", "insert into Jar values (1)"));

        assertThat(Sql.column(lookup("jdbc/one", DataSource.class), "select id from Jar"))
                .containsExactly("1");
        assertThat(warnings.take()).singleElement().asString().contains("unit \"Lid\"");
    }

    @Entity(name = "ByIdentity")
    public static class ByIdentity {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity(name = "BySequence")
    public static class BySequence {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "ByTable")
    public static class ByTable {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;
    }

    @Entity(name = "FromThousand")
    public static class FromThousand {
        @Id
        @GeneratedValue(generator = "late")
        @SequenceGenerator(name = "late", initialValue = 1000)
        Long id;
    }

    @Test
    void generatorsStandPastTheImportedIds() {
        List<Class<?>> types = List.of(ByIdentity.class, BySequence.class, ByTable.class, FromThousand.class);
        deploy(module(types.toArray(Class<?>[]::new))
                .persistenceXml(unit("main", RECREATED))
                .file(
                        "import.sql",
                        types.stream()
                                .map(type -> "insert into " + type.getSimpleName() + " values (1), (999)\n")
                                .collect(joining())));
        List<Object> added = List.of(new ByIdentity(), new BySequence(), new ByTable(), new FromThousand());

        container.inTransaction(() -> added.forEach(entities()::persist));

        assertThat(added)
                .allSatisfy(entity -> assertThat(
                                (Long) container.bean(PersistenceUnitUtil.class).getIdentifier(entity))
                        .isBetween(1000L, 1001L));
        assertThat(warnings.take())
                .singleElement()
                .asString()
                .contains("insert ids into ByIdentity, BySequence, ByTable that");
    }

    @Entity(name = "Crate")
    @jakarta.persistence.Table(schema = "depot")
    public static class Crate {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Barrel")
    @jakarta.persistence.Table(schema = "depot")
    public static class Barrel {
        @Id
        long id;
    }

    @ParameterizedTest
    @ValueSource(strings = {"create", "create-drop", "update", "validate"})
    void schemasAreCreatedUnderEachAction(String action) {
        set("beanpot.strict", "true");
        deploy(module(Crate.class, Jar.class)
                .persistenceXml(unit(
                        "main",
                        property("hibernate.hbm2ddl.auto", action) + property("hibernate.default_schema", "pantry"))));

        container.inTransaction(() -> entities().persist(new Crate()));

        assertThat(Sql.column(
                        lookup("java:comp/DefaultDataSource", DataSource.class),
                        "select count(*) from depot.Crate union all select count(*) from pantry.Jar"))
                .containsExactly("1", "0");
    }

    @Test
    void twoUnitsShareASchema() {
        deploy(module(Crate.class, Barrel.class)
                .persistenceXml(unitOf(Crate.class, "jdbc/one") + unitOf(Barrel.class, "jdbc/one")));

        assertThat(Sql.column(lookup("jdbc/one", DataSource.class), "select count(*) from depot.Crate, depot.Barrel"))
                .containsExactly("0");
    }

    @Entity(name = "Sack")
    @jakarta.persistence.Table(catalog = "shop")
    public static class Sack {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Keg")
    @jakarta.persistence.Table(catalog = "shop", schema = "dbo")
    public static class Keg {
        @Id
        long id;
    }

    @ParameterizedTest
    @ValueSource(strings = {"create", "update", "none"})
    void catalogIsLeftOutOnTheStandIn(String action) {
        deploy(module(Sack.class, Keg.class, Jar.class)
                .persistenceXml(unit(
                        "main",
                        property("hibernate.hbm2ddl.auto", action) + property("hibernate.default_catalog", "shop"))));

        container.inTransaction(() -> List.of(new Sack(), new Keg(), new Jar()).forEach(entities()::persist));

        assertThat(Sql.column(
                        lookup("java:comp/DefaultDataSource", DataSource.class),
                        "select count(*) from Sack, dbo.Keg, Jar"))
                .containsExactly("1");
        assertThat(Sql.column(
                        lookup("java:comp/DefaultDataSource", DataSource.class),
                        "select count(*) from shop.Sack, shop.dbo.Keg"))
                .containsExactly("1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "create table Sack (id bigint)",
                "create table shop.Sack (id bigint)",
                "create schema shop\ncreate table shop.Sack (id bigint)"
            })
    void scriptsMayNameTheCatalog(String create) {
        deploy(module(Sack.class)
                .persistenceXml(unit(
                        "main",
                        RECREATED
                                + (create.isEmpty()
                                        ? ""
                                        : property(GENERATION + "create-script-source", "create.sql"))))
                .file("create.sql", create)
                .file("import.sql", "insert into shop.Sack values (-1)"));
        container.inTransaction(
                () -> entities().createNativeQuery("delete from shop.Sack").executeUpdate());

        container.reset();

        assertThat(entities().find(Sack.class, -1L)).isNotNull();
    }

    @Test
    void catalogOpensAgainInADataFolder() {
        set("beanpot.data-dir", folder.resolve("data").toString());
        deploy(module(Sack.class).withDefaultUnit())
                .inTransaction(() -> entities().persist(new Sack()));
        container.close();

        deploy(module(Sack.class));

        assertThat(entities().createNativeQuery("select id from shop.Sack").getResultList())
                .hasSize(1);
        assertThat(entities().find(Sack.class, 1L)).isNotNull();
    }

    @Test
    void setvalIsSkippedAndItsGeneratorMovedAllTheSame() {
        deploy(module(ByIdentity.class)
                .persistenceXml(unit("main", RECREATED))
                .file(
                        "import.sql",
                        "insert into ByIdentity values (1)\nSELECT pg_catalog.setval('byidentity_id_seq', 1, true)"));
        ByIdentity added = new ByIdentity();

        container.inTransaction(() -> entities().persist(added));

        assertThat(added.id).isEqualTo(2);
        assertThat(warnings.take()).hasSize(2).first().asString().contains("import.sql calls setval");
    }

    @Entity(name = "Serial")
    public static class Serial {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        @jakarta.persistence.Column(columnDefinition = "serial")
        Integer id;
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "update"})
    void identityMayBeDefinedAsSerial(String action) {
        deploy(module(Serial.class)
                .persistenceXml(unit(
                        "main",
                        property("hibernate.hbm2ddl.auto", action)
                                + property("hibernate.dialect", "org.hibernate.dialect.PostgreSQLDialect"))));
        Serial added = new Serial();

        container.inTransaction(() -> entities().persist(added));

        assertThat(added.id).isEqualTo(1);
    }

    @Entity(name = "Queried")
    @jakarta.persistence.NamedQuery(name = "loose", query = "select q from Queried q where q.jar = 1 and q.JAR is null")
    public static class Queried {
        @Id
        long id;

        @ManyToOne
        Jar jar;
    }

    @Test
    void namedQueryThatOnlyItsOwnProviderTakesFailsWhereItIsUsed() {
        deploy(module(Queried.class, Jar.class)
                .persistenceXml(unit("main", property("eclipselink.logging.level", "FINE"))));

        assertThat(warnings.take()).singleElement().asString().contains("Hibernate refuses the named query loose");
        assertThatThrownBy(() -> entities().createNamedQuery("loose"))
                .hasMessageMatching("(?s).*(Cannot compare|could not resolve property).*");
    }

    @Test
    void brokenNamedQueryOfAnyOtherUnitStopsTheStart() {
        assertThat(problemsOf(module(Queried.class, Jar.class).withDefaultUnit()))
                .singleElement()
                .asString()
                .contains("loose", "hibernate.query.startup_check");
        assertThat(warnings.take()).allMatch(warning -> warning.contains("loose"));
    }

    @Test
    void staleClassIsLeftOut() {
        deploy(module(Jar.class)
                .persistenceXml("<persistence-unit name='main'><class>shop.Gone</class></persistence-unit>"));

        assertThat(entities().find(Jar.class, 1L)).isNull();
        assertThat(warnings.take()).singleElement().asString().contains("persistence.xml:2", "shop.Gone");
    }

    /** Fails as the planning of joins does, without first filling the heap of the tests. */
    public static class Exhausting extends org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl {
        @Override
        public Identifier toPhysicalTableName(Identifier name, JdbcEnvironment environment) {
            return new Identifier(new String(new char[Integer.MAX_VALUE]), false);
        }
    }

    @Test
    void startThatRunsOutOfMemoryNamesTheFetchDepth() {
        TestModule module = module(Jar.class)
                .persistenceXml(
                        unit("main", property("hibernate.physical_naming_strategy", Exhausting.class.getName())));

        assertThat(problemsOf(module))
                .singleElement()
                .asString()
                .contains("beanpot.persistence.property.hibernate.max_fetch_depth");
    }

    private EntityManager entities() {
        return container.bean(EntityManager.class);
    }

    private TestModule droppedBy(String script) {
        return module(Jar.class)
                .persistenceXml(
                        unit("main", RECREATED + property(GENERATION + "drop-script-source", "META-INF/drop.sql")))
                .file("META-INF/drop.sql", script);
    }

    private static String unit(String name, String properties) {
        return "<persistence-unit name='" + name + "'><properties>" + properties + "</properties></persistence-unit>";
    }

    private static String unitOf(Class<?> entity, String dataSource) {
        return unit(entity.getSimpleName(), RECREATED)
                .replace(
                        "<properties>",
                        "<jta-data-source>" + dataSource + "</jta-data-source><class>" + entity.getName()
                                + "</class><exclude-unlisted-classes/><properties>");
    }

    private static String property(String name, String value) {
        return "<property name='" + name + "' value='" + value + "'/>";
    }
}
