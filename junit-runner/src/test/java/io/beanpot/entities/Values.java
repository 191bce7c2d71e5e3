package io.beanpot.entities;

import jakarta.persistence.Embeddable;
import jakarta.validation.constraints.Size;

/** Embeddables and an id class as records. The javax edition, whose Hibernate takes none, has its own version of this file. */
final class Values {
    private Values() {}

    @Embeddable
    public record Address(@Size(max = 5) String zip, String town) {}

    @Embeddable
    public record Seat(String carriage, short place) {}

    public record LineKey(Long purchase, int place) {}
}
