package io.beanpot.persistence;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import io.beanpot.support.Jndi;
import io.beanpot.support.Postgres;
import io.beanpot.support.Sql;
import io.beanpot.support.TestModule;
import jakarta.annotation.Resource;
import jakarta.ejb.Stateless;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PrePersist;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A unit on the provider that GlassFish and Payara have. */
class EclipseLinkTest extends ContainerTest {
    @Entity(name = "Shelf")
    @EntityListeners(Stamp.class)
    public static class Shelf {
        @Id
        @GeneratedValue
        Long id;

        @Size(max = 5)
        @Convert(converter = Marked.class)
        String name;

        @OneToMany(mappedBy = "shelf", cascade = CascadeType.ALL)
        List<Jar> jars = new ArrayList<>();
    }

    @Entity(name = "Jar")
    @Table(schema = "pantry")
    public static class Jar {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne
        Shelf shelf;

        boolean sealed = true;
        LocalDate filled = LocalDate.of(2030, 1, 7);

        BigDecimal value = new BigDecimal("9.99");

        byte[] code = {1};

        @Lob
        byte[] picture = {1, 2};

        @Lob
        String story = "long";
    }

    @Entity(name = "Lid")
    public static class Lid {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "lids")
        @SequenceGenerator(name = "lids", sequenceName = "lid_ids")
        Long id;
    }

    @Dependent
    public static class Tally {
        int count;
    }

    public static class Stamp {
        @Inject
        Tally tally;

        @PrePersist
        void count(Object shelf) {
            Events.add("shelf " + ++tally.count);
        }
    }

    @Converter
    public static class Marked implements AttributeConverter<String, String> {
        @Inject
        Tally tally;

        @Override
        public String convertToDatabaseColumn(String name) {
            return tally == null ? name : name + "*";
        }

        @Override
        public String convertToEntityAttribute(String column) {
            return column.replace("*", "");
        }
    }

    @Stateless
    public static class Pantry {
        @PersistenceContext
        EntityManager entities;

        @Resource
        DataSource source;

        public List<Long> fill(String name) {
            Shelf shelf = new Shelf();
            Jar jar = new Jar();
            Lid lid = new Lid();
            shelf.name = name;
            shelf.jars.add(jar);
            jar.shelf = shelf;
            entities.persist(shelf);
            entities.persist(lid);
            entities.flush();
            return List.of(shelf.id, jar.id, lid.id);
        }

        public void rename(long id, String name) {
            find(id).name = name;
        }

        public Shelf find(long id) {
            return entities.find(Shelf.class, id);
        }

        public List<Jar> firstSealed() {
            return entities.createQuery("select j from Jar j where j.sealed = true order by j.id", Jar.class)
                    .setMaxResults(1)
                    .getResultList();
        }

        public void forget() {
            entities.getEntityManagerFactory().getCache().evictAll();
        }

        public List<String> rows(String query) {
            return Sql.column(source, query);
        }
    }

    @BeforeEach
    void chooseEclipseLink() {
        set("beanpot.persistence.provider", "eclipselink");
    }

    private TestModule pantry(String... properties) {
        return module(Shelf.class, Jar.class, Lid.class, Tally.class, Stamp.class, Marked.class, Pantry.class)
                .persistenceXml(unit(properties));
    }

    private static String unit(String... properties) {
        return Stream.of(properties)
                .map(property -> property.replaceFirst("(.*)=(.*)", "<property name='$1' value='$2'/>"))
                .collect(joining(
                        "",
                        "<persistence-unit name='main'><jta-data-source>jdbc/pantry</jta-data-source><properties>",
                        "</properties></persistence-unit>"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Auto", "PostgreSQL", "MySQL", "Oracle", "SQLServer", "Derby"})
    void unitForEachDatabaseRunsOnItsStandIn(String target) {
        Pantry pantry = deploy(pantry("eclipselink.target-database=" + target, "eclipselink.target-server=Glassfish"))
                .bean(Pantry.class);

        pantry.fill("top");
        pantry.forget();

        assertThat(pantry.firstSealed()).singleElement().satisfies(jar -> {
            assertThat(jar)
                    .usingRecursiveComparison()
                    .ignoringFields("id", "shelf")
                    .isEqualTo(new Jar());
            assertThat(jar.shelf.name).isEqualTo("top");
        });
    }

    @Test
    void writesFollowTheTransaction() {
        Pantry pantry = deploy(pantry()).bean(Pantry.class);
        long kept = pantry.fill("top").get(0);

        pantry.rename(kept, "high");
        container.inTransaction(() -> {
            pantry.fill("low");
            pantry.rename(kept, "lost");
            Jndi.registry().setRollbackOnly();
        });

        assertThat(pantry.rows("select name from shelf")).containsExactly("high*");
        assertThat(pantry.find(kept).name).isEqualTo("high");
    }

    @Test
    void violationAtTheCommitRollsBack() {
        Pantry pantry = deploy(pantry()).bean(Pantry.class);
        long id = pantry.fill("top").get(0);

        assertThatThrownBy(() -> pantry.rename(id, "far too long"))
                .hasStackTraceContaining("ConstraintViolationException");

        assertThat(pantry.rows("select name from shelf")).containsExactly("top*");
        assertThat(warnings.take()).singleElement().asString().contains("beforeCompletion");
    }

    @Test
    void lazyCollectionLoadsAfterItsContextHasClosed() {
        Pantry pantry = deploy(pantry()).bean(Pantry.class);
        long id = pantry.fill("top").get(0);
        pantry.forget();

        Shelf detached = pantry.find(id);

        assertThat(jakarta.persistence.Persistence.getPersistenceUtil().isLoaded(detached, "jars"))
                .isFalse();
        assertThat(detached.jars).hasSize(1);
    }

    @Test
    void resetForgetsTheSharedCacheThePreallocatedIdsAndTheListeners() {
        Pantry pantry = deploy(pantry()).bean(Pantry.class);
        List<Long> ids = pantry.fill("top");
        pantry.fill("low");

        container.reset();

        assertThat(pantry.find(ids.get(0))).isNull();
        assertThat(pantry.fill("new")).isEqualTo(ids);
        assertThat(Events.take()).containsExactly("shelf 1", "shelf 2", "shelf 1");
    }

    @Test
    void twoContainersHaveSessionsOfTheirOwn() {
        Pantry first = deploy(pantry()).bean(Pantry.class);
        Pantry second = deploy(pantry()).bean(Pantry.class);

        assertThat(second.find(first.fill("top").get(0))).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "eclipselink.jdbc.sequence-connection-pool=true",
                "jakarta.persistence.schema-generation.database.action=Create",
                "jakarta.persistence.schema-generation.database.action=drop-and-create"
            })
    void loadScriptRunsAndTheGeneratorsStandPastItsIds(String action) {
        deploy(
                pantry(action, "jakarta.persistence.sql-load-script-source=rows.sql")
                        .file(
                                "rows.sql",
                                "insert into shelf (id, name) values (1, 'old')\ninsert into lid values (1);\ninsert into pantry.jar (id) values (1)"));

        assertThat(container.bean(Pantry.class).fill("new")).allMatch(id -> id > 1);
        assertThat(warnings.take()).singleElement().asString().contains("its scripts insert ids");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "eclipselink.ddl-generation=drop-and-create-tables eclipselink.ddl-generation.output-mode=sql-script",
                "eclipselink.ddl-generation=none jakarta.persistence.schema-generation.database.action=drop-and-create",
                "eclipselink.ddl-generation=create-or-extend-tables jakarta.persistence.sql-load-script-source=rows.sql",
                "jakarta.persistence.schema-generation.database.action=create jakarta.persistence.sql-load-script-source=rows.sql",
                "hibernate.hbm2ddl.auto=create-drop"
            })
    void usersRowsStayWhereTheUnitDoesNotTellEclipseLinkToDropThem(String properties) {
        String url = "jdbc:h2:" + folder.resolve("own") + ";NON_KEYWORDS=VALUE;INIT=create schema if not exists pantry";
        set("beanpot.datasource.pantry.url", url);
        deploy(module("first", Shelf.class, Jar.class, Lid.class, Tally.class, Stamp.class, Marked.class)
                .persistenceXml(unit("eclipselink.ddl-generation=create-tables")));
        Sql.execute(lookup("jdbc/pantry", DataSource.class), "insert into shelf (id, name) values (7, 'mine')");
        container.close();

        deploy(pantry(properties.split(" ")).file("rows.sql", "delete from shelf"));

        assertThat(container.bean(Pantry.class).rows("select name from shelf")).containsExactly("mine");
    }

    @Test
    void statementThatEclipseLinkWouldOnlyLogStopsTheStart() {
        assertThat(problemsOf(pantry("jakarta.persistence.sql-load-script-source=rows.sql")
                        .file("rows.sql", "insert into cellar values (1)")))
                .singleElement()
                .asString()
                .contains("\"insert into cellar values (1)\" of rows.sql fails");
    }

    @Entity(name = "Label")
    public static class Label {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Jar front;

        @ManyToOne(fetch = FetchType.LAZY)
        Jar back;
    }

    @Test
    void lazyToOneRelationsAreSaidOnceToBeEager() {
        deploy(pantry().with(Label.class));

        assertThat(warnings.take()).singleElement().asString().contains("eagerly", "eclipselink.weaving = static");
    }

    /** As NetBeans writes it for a table in MySQL. */
    @Entity(name = "Post")
    @Table(name = "post", catalog = "blog", schema = "")
    public static class Post {
        @Id
        long id = 1;

        String user = "bob";

        @Column(name = "end")
        int last = 3;

        int offset = 4;

        @Version
        Timestamp changed;
    }

    @Test
    void namesAndTimeStampsThatMySqlTakesWorkOnItsStandIn() {
        Pantry pantry = deploy(pantry().with(Post.class)).bean(Pantry.class);
        EntityManager entities = container.bean(EntityManager.class);
        container.inTransaction(() -> entities.persist(new Post()));
        pantry.forget();

        container.inTransaction(() -> {
            Post post = entities.createQuery("select p from Post p where p.user = 'bob'", Post.class)
                    .getSingleResult();
            assertThat(post)
                    .usingRecursiveComparison()
                    .ignoringFields("changed")
                    .isEqualTo(new Post());
            assertThat(entities.createQuery("select current_timestamp from Post p")
                            .getSingleResult())
                    .isInstanceOf(Timestamp.class);
            assertThat(entities.createNativeQuery("select * from post", Post.class)
                            .getSingleResult())
                    .isSameAs(post);
            post.last++;
        });

        assertThat(pantry.rows("select \"END\" from blog.post")).containsExactly("4");
    }

    public static class Plain {
        long id;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ormXmlCountsWithoutBeingNamed(boolean inJar) throws Exception {
        TestModule module = pantry().with(Plain.class).file("META-INF/orm.xml", """
                <entity-mappings xmlns="http://xmlns.jcp.org/xml/ns/persistence/orm" version="2.2">
                  <entity class="%s" name="Plain" access="FIELD"><table name="mapped"/><attributes><id name="id"/></attributes></entity>
                </entity-mappings>""".formatted(Plain.class.getName()));

        start(EmbeddedContainer.builder()
                .modules(inJar ? module.toJar(folder.resolve("with space.jar"), "") : module.folder()));

        assertThat(container.bean(Pantry.class).rows("select count(*) from mapped"))
                .containsExactly("0");
    }

    @Test
    void dataFolderKeepsItsRowsAndItsIds() {
        set("beanpot.data-dir", folder.resolve("data").toString());
        List<Long> first = deploy(pantry()).bean(Pantry.class).fill("top");
        container.close();

        Pantry pantry = deploy(pantry()).bean(Pantry.class);

        assertThat(pantry.fill("low")).doesNotContainAnyElementsOf(first.subList(0, 1));
        assertThat(pantry.rows("select name from shelf")).containsExactlyInAnyOrder("top*", "low*");
    }

    @Test
    void runsOnPostgreSql() throws Exception {
        Postgres.newDatabase().as("pantry").forEach(this::set);
        set("beanpot.database.scratch", "true");
        Pantry pantry = deploy(pantry()).bean(Pantry.class);
        List<Long> ids = pantry.fill("top");

        container.reset();

        assertThat(pantry.fill("low")).isEqualTo(ids);
        assertThat(pantry.rows("select name from shelf")).containsExactly("low*");
    }
}
