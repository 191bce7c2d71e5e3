package io.beanpot.entities;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.EmbeddedContainer;
import io.beanpot.entities.Values.Address;
import io.beanpot.entities.Values.Seat;
import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Signature;
import io.beanpot.support.Sql;
import io.beanpot.test.Deploy;
import io.beanpot.test.data.Entities;
import jakarta.annotation.Resource;
import jakarta.inject.Inject;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import jakarta.validation.Validator;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URL;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sound mapping, with one of everything, passes its check and can be generated. */
@EmbeddedContainerTest
@Deploy(classes = Signature.class)
@SuppressWarnings("JavaUtilDate") // Applications still have such attributes.
class EntitiesTest {
    enum Colour {
        RED,
        ULTRAMARINE
    }

    record Isbn(String digits) {}

    @Converter(autoApply = true)
    public static class IsbnConverter implements AttributeConverter<Isbn, String> {
        @Override
        public String convertToDatabaseColumn(Isbn isbn) {
            return isbn == null ? null : isbn.digits();
        }

        @Override
        public Isbn convertToEntityAttribute(String digits) {
            return digits == null ? null : new Isbn(digits);
        }
    }

    @MappedSuperclass
    public abstract static class Base {
        @Id
        @GeneratedValue
        Long id;

        @Version
        int version;

        String label;

        @Override
        public final boolean equals(Object other) {
            return this == other || (id != null && other instanceof Base base && id.equals(base.id));
        }

        @Override
        public final int hashCode() {
            return 1;
        }
    }

    @Entity(name = "Basics")
    public static class Basics extends Base {
        @Column(length = 3, unique = true)
        String code;

        @Column(columnDefinition = "varchar(20)")
        String defined;

        @Lob
        String essay;

        @Lob
        byte[] scan;

        byte[] digest;
        char letter;
        boolean flag;
        byte tiny;
        Short small;
        long big;
        float single;
        Double twice;
        BigInteger huge;
        BigDecimal plain;

        @Column(precision = 5, scale = 5)
        BigDecimal share;

        @Enumerated(EnumType.STRING)
        Colour colour = Colour.RED;

        Colour ordinal;
        UUID token;
        Instant instant;
        LocalDate onDay;
        LocalTime atTime;
        LocalDateTime moment;
        OffsetDateTime shifted;
        ZonedDateTime zoned;
        OffsetTime shiftedTime;
        Duration span;
        Year vintage;
        java.util.Date legacy;

        java.sql.Date legacyDay;
        Time legacyTime;

        Calendar calendar;
        Timestamp stamp;
        Currency currency;
        Locale locale;
        URL link;
        Isbn isbn;
        String[] words;

        @Column(insertable = false, updatable = false)
        String untouched;
    }

    @Entity(name = "Constrained")
    public static class Constrained extends Base {
        @NotBlank
        @Size(min = 12, max = 30)
        String name;

        @NotNull
        @Email
        String email;

        @NotNull
        @Pattern(regexp = "[A-Z]{2}-\\d{4}")
        @Column(length = 7)
        String plate;

        @Pattern(regexp = "[a-z]+(-[a-z]+)*")
        @Size(max = 20)
        String slug;

        @Min(18)
        @Max(21)
        int age;

        @Negative
        Long debt;

        @DecimalMin(value = "0", inclusive = false)
        @DecimalMax("0.5")
        @Digits(integer = 1, fraction = 3)
        BigDecimal rate;

        @DecimalMax("1")
        @PositiveOrZero
        double chance;

        @Past
        LocalDate born;

        @Future
        Instant due;

        @AssertTrue
        boolean agreed;

        @Null
        String never;

        LocalDate begins;
        LocalDate ends;

        @ElementCollection
        @Size(min = 2)
        Set<@Size(max = 4) String> tags;

        @AssertTrue
        boolean isInOrder() {
            return begins == null || ends == null || begins.isBefore(ends);
        }
    }

    @Entity(name = "Customer")
    public static class Customer extends Base {
        Address address;

        @ManyToOne(fetch = FetchType.LAZY)
        Customer referrer;

        @OneToOne(mappedBy = "customer")
        Profile profile;

        @ElementCollection
        Map<String, Address> branches;

        @ManyToMany
        Set<Payment> payments = new HashSet<>();
    }

    @Entity(name = "Profile")
    public static class Profile {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Customer customer;
    }

    @Entity(name = "Purchase")
    public static class Purchase extends Base {
        @ManyToOne(optional = false)
        Customer customer;

        @NotNull
        @ManyToOne
        Payment payment;

        @NotEmpty
        @OneToMany(mappedBy = "purchase")
        List<Line> lines;
    }

    @Entity(name = "Line")
    @IdClass(Values.LineKey.class)
    public static class Line {

        @Id
        @ManyToOne
        Purchase purchase;

        @Id
        int place;
    }

    @Entity(name = "Payment")
    public abstract static class Payment {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity(name = "Card")
    public static class Card extends Payment {
        int digits;
    }

    @Entity(name = "Cash")
    public static class Cash extends Payment {
        @NotNull
        String till;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Vehicle {
        @EmbeddedId
        Seat seat;

        @OneToMany
        @JoinColumn(name = "carriage")
        @JoinColumn(name = "place")
        @OrderColumn(name = "rank")
        List<Basics> cargo;
    }

    @Entity(name = "Tram")
    public static class Tram extends Vehicle {
        private String route;

        @Access(AccessType.PROPERTY)
        public String getRoute() {
            return route;
        }

        public void setRoute(String route) {
            this.route = route;
        }
    }

    @Inject
    EmbeddedContainer container;

    @Resource
    DataSource source;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void soundUnitPassesAndLeavesNoRows(long seed) {
        Entities.of(container).seed(seed).checkAll();

        assertThat(Sql.rows(source, "select id from customer union all select id from basics"))
                .isEmpty();
    }

    @Test
    void madeEntitiesAreValid(Entities entities, Validator validator) {
        assertThat(Stream.generate(() -> entities.seed(5).make(Constrained.class))
                        .limit(100))
                .allSatisfy(made -> assertThat(validator.validate(made)).isEmpty())
                .extracting(made -> made.name)
                .doesNotHaveDuplicates();
    }

    @Test
    void seedRepeatsTheValues() {
        assertThat(Entities.of(container).seed(7).make(Constrained.class))
                .usingRecursiveComparison()
                .isEqualTo(Entities.of(container).seed(7).make(Constrained.class))
                .isNotEqualTo(Entities.of(container).seed(8).make(Constrained.class));
    }

    @Test
    void saveBuildsWhatIsRequiredAndNoMore(Entities entities) {
        Purchase purchase = entities.save(Purchase.class);

        assertThat(purchase.customer.referrer).isNull();
        assertThat(purchase.customer.branches).isEmpty();
        assertThat(purchase.lines).singleElement().matches(line -> line.purchase.equals(purchase));
        assertThat(
                        Sql.rows(
                                source,
                                "select count(*) from purchase p join customer c on c.id = customer_id join line on purchase_id = p.id join payment y on y.id = payment_id"))
                .containsExactly("1");
    }

    @Test
    void chosenValuesOverrideGeneratedOnes(Entities entities) {
        Customer ann = entities.draft(Customer.class)
                .with("address.zip", "01067")
                .with("label", null)
                .with("referrer.label", "Bob")
                .save();
        Purchase purchase = entities.draft(Purchase.class).with("customer", ann).save();

        assertThat(Sql.rows(source, "select zip, label from customer where id = " + purchase.customer.id))
                .containsExactly("01067|");
        assertThat(ann.referrer.label).isEqualTo("Bob");
        assertThat(entities.draft(Basics.class)
                        .with("big", 5)
                        .with("plain", 1.5)
                        .make())
                .extracting(made -> made.big, made -> made.plain, made -> made.colour)
                .containsExactly(5L, new BigDecimal("1.5"), Colour.RED);
    }

    @Test
    void mostSpecificGeneratorWins(Entities plain) {
        Entities entities = plain.generate(Purchase.class, "customer.address.town", random -> "by a long path")
                .generate(Address.class, "town", random -> "by attribute")
                .generate(Customer.class, "label", random -> "by subclass")
                .generate(Base.class, "label", random -> "by superclass")
                .generate(String.class, random -> "type");
        Purchase purchase = entities.make(Purchase.class);

        assertThat(List.of(
                        purchase.label,
                        purchase.customer.label,
                        purchase.customer.address.town(),
                        purchase.customer.address.zip(),
                        entities.make(Customer.class).address.town()))
                .containsExactly("by superclass", "by subclass", "by a long path", "type", "by attribute");
    }

    @Test
    void mistakesAreNamed(Entities entities) {
        assertThatThrownBy(() -> entities.draft(Purchase.class)
                        .with("customer.lable", "x")
                        .make())
                .hasMessage("Purchase: there is no attribute customer.lable. Did you mean customer.label?");
        assertThatThrownBy(() ->
                        entities.generate(Address.class, "zap", random -> "").make(Card.class))
                .hasMessageContaining("Did you mean zip?");
        assertThatThrownBy(() -> entities.draft(Card.class).with("digits", 1.5).make())
                .hasMessage("Card.digits: has the type int, and cannot hold 1.5.");
        assertThatThrownBy(() -> entities.make(String.class)).hasMessage("java.lang.String: is no entity of [office].");
        assertThatThrownBy(() -> entities.unit("shop").checkAll())
                .hasMessageContaining("no persistence unit \"shop\", only [office]");
        assertThatThrownBy(() ->
                        entities.seed(3).draft(Constrained.class).with("age", 3).save())
                .hasMessageContaining("cannot be saved, with the seed 3");
    }
}
