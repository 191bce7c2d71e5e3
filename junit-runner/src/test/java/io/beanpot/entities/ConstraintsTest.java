package io.beanpot.entities;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.beanpot.junit.EmbeddedContainerTest;
import io.beanpot.office.Signature;
import io.beanpot.test.Deploy;
import io.beanpot.test.data.Entities;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.FutureOrPresent;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Negative;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.PastOrPresent;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.chrono.HijrahDate;
import java.time.chrono.JapaneseDate;
import java.time.chrono.MinguoDate;
import java.time.chrono.ThaiBuddhistDate;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each standard constraint on the types that it allows, and what public applications combine. All of it is sound. */
@EmbeddedContainerTest
@Deploy(classes = Signature.class, clock = "2030-06-15T12:00:00Z")
class ConstraintsTest {
    @MappedSuperclass
    public abstract static class Stored {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Texts")
    public static class Texts extends Stored {
        @NotNull
        @Size(min = 10, max = 12)
        @Digits(integer = 12, fraction = 0)
        String phone;

        @NotNull
        @Size(min = 5, max = 5)
        @Digits(integer = 5, fraction = 0)
        String zip;

        @NotBlank
        @Size(max = 3)
        @Digits(integer = 3, fraction = 2)
        String tiny;

        @NotNull
        @DecimalMin("100.5")
        @DecimalMax("101")
        String between;

        @NotNull
        @Min(1000)
        @Max(1999)
        @Size(min = 4, max = 4)
        String code;

        @NotNull
        @Negative
        String debt;

        @NotNull
        @PositiveOrZero
        String credit;

        @NotEmpty
        @Email
        @Size(min = 30, max = 60)
        String longAddress;

        @NotNull
        @Email
        @Size(max = 8)
        String shortAddress;

        @NotNull
        @Email(regexp = ".*@shop\\.example")
        String ownAddress;

        @NotNull
        @Email
        @Pattern(regexp = "[a-z]+@[a-z]+\\.org")
        String patternedAddress;

        @NotNull
        @Pattern(regexp = "[^0-9]*")
        @Size(min = 1, max = 25)
        String name;

        @NotNull
        @Pattern(regexp = "[A-Z]+")
        @Size(min = 20, max = 20)
        String exact;

        @NotNull
        @Pattern(regexp = "\\d+")
        @Digits(integer = 3, fraction = 0)
        String few;

        @NotNull
        @Pattern(regexp = "\\w{3,8}")
        @Pattern(regexp = ".*\\d.*")
        String twoPatterns;

        @NotNull
        @Pattern(regexp = "^(?=.*\\d)(?=.*[a-z])(?=.*[A-Z]).{8,20}$")
        String password;

        @Null
        String unused;
    }

    @Entity(name = "Numbers")
    public static class Numbers extends Stored {
        @Min(100)
        @Max(101)
        byte smallest;

        @Negative
        @Min(-3)
        short below;

        @NegativeOrZero
        int notAbove;

        @Min(Long.MAX_VALUE - 1)
        long huge;

        @Max(Integer.MIN_VALUE)
        int lowest;

        @Positive
        @Digits(integer = 1, fraction = 0)
        int digit;

        @NotNull
        @Min(100_000)
        @Digits(integer = 6, fraction = 0)
        Integer sixDigits;

        @NotNull
        @DecimalMin(value = "0", inclusive = false)
        @DecimalMax(value = "2", inclusive = false)
        Long one;

        @NotNull
        @Negative
        @Digits(integer = 20, fraction = 0)
        BigInteger vast;

        @NotNull
        @DecimalMin("0.001")
        @DecimalMax("0.005")
        @Column(precision = 5, scale = 3)
        BigDecimal rate;

        @NotNull
        @Positive
        @Digits(integer = 0, fraction = 2)
        BigDecimal share;

        @NotNull
        @PositiveOrZero
        @Max(5)
        @Digits(integer = 1, fraction = 1)
        BigDecimal stars;

        @DecimalMin("0.001")
        @DecimalMax("0.005")
        double chance;

        @Positive
        @Max(1)
        float weight;

        @AssertTrue
        boolean agreed;

        @NotNull
        @AssertFalse
        Boolean banned;
    }

    @Entity(name = "Times")
    public static class Times extends Stored {
        @NotNull
        @Past
        Date born;

        @NotNull
        @Future
        Calendar due;

        @NotNull
        @PastOrPresent
        Instant seen;

        @NotNull
        @FutureOrPresent
        LocalDate start;

        @NotNull
        @Past
        LocalDateTime made;

        @NotNull
        @Past
        LocalTime opened;

        @NotNull
        @Future
        LocalTime closes;

        @NotNull
        @Future
        OffsetTime zonedCloses;

        @NotNull
        @Future
        OffsetDateTime offsetDue;

        @NotNull
        @Past
        ZonedDateTime zonedMade;

        @NotNull
        @Past
        Year built;

        @NotNull
        @Future
        Year expires;

        @NotNull
        @Future
        YearMonth validThru;

        @NotNull
        @Past
        MonthDay feast;

        @NotNull
        @Future
        MonthDay nextFeast;

        @NotNull
        @Past
        HijrahDate hijrah;

        @NotNull
        @Future
        JapaneseDate japanese;

        @NotNull
        @Past
        MinguoDate minguo;

        @NotNull
        @Future
        ThaiBuddhistDate thai;
    }

    @Entity(name = "Sizes")
    public static class Sizes extends Stored {
        @NotEmpty
        @Size(min = 20, max = 20)
        byte[] hash;

        @NotNull
        @Size(min = 2, max = 4)
        char[] pin;

        @NotNull
        @Size(min = 3)
        int[] scores;

        @NotNull
        @Size(min = 2, max = 3)
        String[] words;

        @Size(min = 2)
        @ElementCollection
        List<@NotBlank @Size(max = 3) String> tags;

        @NotEmpty
        @ElementCollection
        Set<@Min(5) @Max(9) Integer> marks;

        @Size(min = 2, max = 2)
        @ElementCollection
        Map<@Size(min = 2, max = 2) String, @Email String> contacts;

        @NotNull
        Serializable payload;

        @Lob
        Serializable attachment;
    }

    @Entity(name = "Buyer")
    public static class Buyer extends Stored {
        @Valid
        @OneToOne(cascade = CascadeType.ALL)
        Home home = new Home();

        @ManyToOne(cascade = CascadeType.PERSIST, optional = false)
        Home billing = new Home();

        @OneToMany(cascade = CascadeType.ALL)
        List<Home> former = new ArrayList<>(List.of(new Home()));

        @ManyToOne
        Basket current;

        @OneToOne(cascade = CascadeType.ALL)
        Basket wishes;
    }

    @Entity(name = "Home")
    public static class Home extends Stored {
        @NotBlank
        String street;

        @Column(nullable = false)
        String town;
    }

    @Entity(name = "Basket")
    public static class Basket extends Stored {
        @NotNull
        @ManyToOne(optional = false)
        Buyer buyer;
    }

    @ParameterizedTest
    @ValueSource(classes = {Texts.class, Numbers.class, Times.class, Sizes.class, Buyer.class, Basket.class})
    void entityIsSavedAndTheCheckFindsNothing(Class<?> type, Entities entities) {
        for (long seed = 1; seed <= 5; seed++) {
            Entities seeded = entities.seed(seed);

            assertThat(seeded.save(type)).as("seed %s", seed).extracting("id").isNotNull();
            assertThatCode(() -> seeded.check(type)).doesNotThrowAnyException();
        }
    }
}
