package io.beanpot.entities;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.internal.support.platform.Edition;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Signature;
import io.beanpot.support.Sql;
import io.beanpot.test.Deploy;
import io.beanpot.test.data.Entities;
import jakarta.annotation.Resource;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import javax.sql.DataSource;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SortNatural;
import org.hibernate.annotations.Subselect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound mappings in which a value or an entity cannot simply be made and persisted. */
@EmbeddedContainerTest
@Deploy(classes = Signature.class)
class AwkwardMappingsTest {
    @Embeddable
    public static class Place {
        String street;
        String zip;
        String town;
    }

    @Entity(name = "Shop")
    public static class Shop {
        @Id
        @GeneratedValue
        Long id;

        Place place;
    }

    @Entity(name = "Fee")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    public abstract static class Fee {
        @Id
        @GeneratedValue
        Long id;

        int amount;
    }

    @Entity(name = "LateFee")
    public static class LateFee extends Fee {}

    @Entity(name = "Invoice")
    public static class Invoice {
        @Id
        @GeneratedValue
        Long id;

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn(name = "invoice", nullable = false)
        List<Item> items = new ArrayList<>();

        @OneToMany
        @MapKey(name = "id")
        Map<Long, Shop> shops;

        @ElementCollection
        @SortNatural
        SortedSet<Integer> reminders;
    }

    @Entity(name = "Item")
    public static class Item {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity(name = "Animal")
    public static class Animal {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Cat")
    public static class Cat extends Animal {
        @ManyToOne(optional = false)
        Shop home;
    }

    @Entity(name = "Code")
    public static class Code {
        @Id
        @Enumerated(EnumType.STRING)
        EntitiesTest.Colour colour;

        @Override
        public boolean equals(Object other) {
            return other instanceof Code code && colour == code.colour;
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(colour);
        }
    }

    @Entity(name = "Sign")
    @DynamicInsert
    @SQLRestriction("removed = false")
    public static class Sign {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(optional = false)
        Code code;

        @Column(name = "shop_id", nullable = false)
        Long shopId;

        @ManyToOne
        @JoinColumn(name = "shop_id", insertable = false, updatable = false)
        Shop shop;

        @ColumnDefault("7")
        Integer height;

        boolean removed;
        Instant created;

        @PrePersist
        void stamp() {
            created = Instant.ofEpochSecond(1, 123_456_789);
        }
    }

    @Entity(name = "ShopView")
    @org.hibernate.annotations.Immutable
    @Subselect("select id from Shop")
    public static class ShopView {
        @Id
        Long id;
    }

    @Resource
    DataSource source;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void checkFindsNothing(long seed, Entities entities) {
        if (Edition.CURRENT
                != Edition.EE11) { // Before Hibernate 7, its own schema has no room for another animal than a cat.
            Sql.execute(source, "alter table animal alter column home_id set null");
        }

        assertThatCode(entities.seed(seed)::checkAll).doesNotThrowAnyException();
    }

    @Test
    void elementGetsTheCollectionThatItMustBeIn(Entities entities) {
        Item item = entities.save(Item.class);

        assertThat(Sql.rows(source, "select item.id from item join invoice on invoice = invoice.id"))
                .containsExactly(item.id.toString());
    }

    @Test
    void codesThatAreThereAreUsedAndPlainForeignKeysGetARow(Entities entities) {
        Sql.execute(source, "insert into code values ('RED'), ('ULTRAMARINE')");
        Shop chosen = entities.make(Shop.class);

        entities.save(Sign.class);
        Sign sign = entities.draft(Sign.class).with("shop", chosen).save();

        assertThat(sign.shopId).isNotNull().isEqualTo(chosen.id);
        assertThat(Sql.rows(source, "select count(distinct shop_id) from sign union all select count(*) from code"))
                .containsExactly("2", "2");
    }

    @Test
    void generatedIdCannotBeChosen(Entities entities) {
        assertThatThrownBy(() -> entities.draft(Shop.class).with("id", 7).save())
                .hasMessageStartingWith("Shop.id: is generated.");
    }
}
