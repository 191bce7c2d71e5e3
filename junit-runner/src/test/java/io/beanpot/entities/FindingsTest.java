package io.beanpot.entities;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.beanpot.EmbeddedContainer;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Note;
import io.beanpot.office.Signature;
import io.beanpot.test.Deploy;
import io.beanpot.test.data.Entities;
import jakarta.inject.Inject;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Each flaw of a mapping or of its migrated schema is found, and put down to its attribute. */
@EmbeddedContainerTest
@Deploy(classes = Signature.class, properties = FindingsTest.MIGRATIONS)
@SuppressWarnings({"EqualsHashCode", "ReferenceEquality"}) // The flaws are the point.
class FindingsTest {
    static final String MIGRATIONS = "beanpot.migration.default.flyway=io/beanpot/entities/migrations";

    @Entity
    @Table(name = "short_column")
    public static class ShortColumn {
        @Id
        long id;

        @Size(max = 40)
        String name;

        @Email
        @Size(max = 100)
        String mail;

        @Enumerated(EnumType.STRING)
        EntitiesTest.Colour colour = EntitiesTest.Colour.RED;

        Long visits;

        @Column(precision = 10, scale = 2)
        BigDecimal price;
    }

    @Entity
    @Table(name = "wrong_nulls")
    public static class WrongNulls {
        @Id
        long id;

        String nickname;

        @Column(nullable = false)
        String name;

        @ManyToOne
        Lossy lossy;
    }

    @Entity
    @Table(name = "lossy")
    public static class Lossy {
        @Id
        long id;

        LocalDateTime seen;

        @Column(precision = 10, scale = 3)
        BigDecimal rate;

        Double weight;

        @Convert(converter = Latin.class)
        String title;
    }

    @Converter
    public static class Latin implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : new String(text.getBytes(ISO_8859_1), ISO_8859_1);
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return text;
        }
    }

    @Entity
    @Table(name = "forgetful")
    public static class Forgetful {
        @Id
        long id;
    }

    @Entity
    @Table(name = "misspelt")
    public static class Misspelt {
        @Id
        long id;

        String name;
    }

    @Entity
    @Table(name = "nowhere")
    public static class Homeless {
        @Id
        long id;
    }

    static final class Money {
        final String text;

        Money(String text) {
            this.text = text;
        }
    }

    @Converter(autoApply = true)
    public static class MoneyConverter implements AttributeConverter<Money, String> {
        @Override
        public String convertToDatabaseColumn(Money money) {
            return money.text;
        }

        @Override
        public Money convertToEntityAttribute(String text) {
            return new Money(text);
        }
    }

    @Entity
    @Table(name = "opaque")
    public static class Opaque {
        @Id
        long id;

        @Column(nullable = false)
        Money amount;
    }

    @Entity
    @Table(name = "hash_of_id")
    public static class HashOfId {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Override
        public boolean equals(Object other) {
            return this == other || (id != null && other instanceof HashOfId that && id.equals(that.id));
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(id);
        }
    }

    @Entity
    @Table(name = "null_ids_equal")
    public static class NullIdsEqual {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Override
        public boolean equals(Object other) {
            return other instanceof NullIdsEqual that && Objects.equals(id, that.id);
        }
    }

    @Entity
    @Table(name = "same_reference")
    public static class SameReference {
        @Id
        Long id;

        byte[] name;

        @Override
        public boolean equals(Object other) {
            return other instanceof SameReference that && name == that.name;
        }
    }

    @Entity
    @Table(name = "without_hash")
    public static class WithoutHash {
        @Id
        long id;

        @Override
        public boolean equals(Object other) {
            return other instanceof WithoutHash that && id == that.id;
        }
    }

    @Entity
    @Table(name = "careless")
    public static class SameText {
        @Id
        long id;

        @Column(length = 20)
        @Size(max = 30)
        String name;

        @Override
        public boolean equals(Object other) {
            return other instanceof SameText that && name == that.name;
        }
    }

    @Entity
    @Table(name = "careless")
    public static class NoNulls {
        @Id
        long id;

        String name;

        @Override
        public boolean equals(Object other) {
            return other instanceof NoNulls that && id == that.id;
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    @Inject
    EmbeddedContainer container;

    @Test
    void columnsThatAreTooSmall() {
        assertFindings(
                ShortColumn.class,
                "ShortColumn.colour: cannot store the value ULTRAMARINE: .*too long.*",
                "ShortColumn.mail: cannot store a text of 100 characters: .*too long.*",
                "ShortColumn.name: may have 40 characters, but the column name holds only 20.",
                "ShortColumn.price: cannot store the number 99999999.99: .*",
                "ShortColumn.visits: cannot store the number 9223372036854775807: .*");
    }

    @Test
    void nullsThatOnlyOneSideAllows() {
        assertFindings(
                WrongNulls.class,
                "WrongNulls.lossy: may be null, but the column lossy_id is NOT NULL.",
                "WrongNulls.name: is required, but the column name allows NULL.",
                "WrongNulls.nickname: may be null, but the column nickname is NOT NULL.");
    }

    @Test
    void valuesThatComeBackChanged() {
        assertFindings(
                Lossy.class,
                "Lossy.rate: has 3 decimal places, but the column rate keeps only 1.",
                "Lossy.seen: wrote .*\\.123456, but read .*",
                "Lossy.title: wrote \"漢.*, but read \"\\?.*",
                "Lossy.weight: wrote .*, but read .*");
    }

    @Test
    void whatTheSchemaLacksOrHasBesides() {
        assertFindings(Homeless.class, "Homeless: the database has no table nowhere.");
        assertFindings(Misspelt.class, "Misspelt.name: the table misspelt has no column name.");
        assertFindings(
                Forgetful.class,
                "Forgetful: nothing is mapped to forgetful.tenant, which is NOT NULL and has no default.");
    }

    @Test
    void brokenEquality() {
        assertFindings(
                HashOfId.class, "HashOfId: equals and hashCode are broken: hashCode changes when it is persisted.*");
        assertFindings(NullIdsEqual.class, ".*two different new instances are equal.*");
        assertFindings(SameReference.class, ".*after a reload it does not equal.*");
        assertFindings(
                SameText.class,
                ".*after a reload it does not equal.*",
                "SameText.name: may have 30 characters, but its @Column says 20.");
        assertFindings(NoNulls.class, ".*with null in its optional attributes: java.lang.NullPointerException.*");
        assertFindings(WithoutHash.class, ".*but has another hashCode.");
    }

    @Test
    void typeThatOnlyTheApplicationCanMakeNeedsAGenerator() {
        assertFindings(Opaque.class, ".*Opaque.amount: cannot make a valid Money. Give it a generator.*");

        Entities.of(container)
                .generate(Money.class, random -> new Money(random.nextInt(100) + " EUR"))
                .check(Opaque.class);
    }

    @Test
    void wholeUnitReportsAllAtOnceButForWhatIsIgnored() {
        Entities entities = Entities.of(container)
                .seed(11)
                .ignoring(Lossy.class)
                .ignoring(Note.class)
                .ignoring(io.beanpot.office.Label.class)
                .ignoring(ShortColumn.class, "name", "mail");

        assertThatThrownBy(entities::checkAll)
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("The entity check has 17 findings. To repeat it, use seed(11).")
                .hasMessageNotContainingAny("Lossy.", "ShortColumn.name");
    }

    private void assertFindings(Class<?> entity, String... patterns) {
        List<String> findings = catchThrowableOfType(
                        AssertionError.class,
                        () -> Entities.of(container).seed(1).check(entity))
                .getMessage()
                .lines()
                .skip(1)
                .map(String::strip)
                .toList();

        assertThat(findings)
                .hasSameSizeAs(patterns)
                .zipSatisfy(
                        List.of(patterns),
                        (finding, pattern) -> assertThat(finding).matches("(?i)" + pattern));
    }
}
