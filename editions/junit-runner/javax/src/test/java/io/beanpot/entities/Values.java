package io.beanpot.entities;

import java.io.Serializable;
import java.util.Objects;
import javax.persistence.Embeddable;
import javax.validation.constraints.Size;

/** Embeddables and an id class, for a Hibernate that takes no records. */
final class Values {
    private Values() {}

    @Embeddable
    public static class Address {
        @Size(max = 5)
        String zip;

        String town;

        String zip() {
            return zip;
        }

        String town() {
            return town;
        }
    }

    @Embeddable
    public static class Seat implements Serializable {
        private static final long serialVersionUID = 1L;

        String carriage;
        short place;

        @Override
        public boolean equals(Object other) {
            return other instanceof Seat seat && Objects.equals(carriage, seat.carriage) && place == seat.place;
        }

        @Override
        public int hashCode() {
            return Objects.hash(carriage, place);
        }
    }

    public static class LineKey implements Serializable {
        private static final long serialVersionUID = 1L;

        Long purchase;
        int place;

        @Override
        public boolean equals(Object other) {
            return other instanceof LineKey key && Objects.equals(purchase, key.purchase) && place == key.place;
        }

        @Override
        public int hashCode() {
            return Objects.hash(purchase, place);
        }
    }
}
