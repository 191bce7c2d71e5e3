package io.beanpot.subsystems;

import io.beanpot.internal.subsystem.Inventory;
import io.beanpot.internal.subsystem.Subsystem;
import io.beanpot.internal.subsystem.SubsystemContext;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A whole subsystem. The container finds it through one line in {@code META-INF/services}. */
public final class GuestBookSubsystem implements Subsystem {
    /** The resource that it gives to applications. */
    public record GuestBook(List<String> entries) {}

    public static final class Factory implements Subsystem.Factory {
        @Override
        public Optional<Subsystem> create(SubsystemContext context) {
            boolean needed = context.application().beans().stream()
                    .flatMap(bean -> bean.references().stream())
                    .anyMatch(reference -> reference.type() == GuestBook.class);
            return needed ? Optional.of(new GuestBookSubsystem(context)) : Optional.empty();
        }
    }

    private final GuestBook book = new GuestBook(new CopyOnWriteArrayList<>());

    private GuestBookSubsystem(SubsystemContext context) {
        context.environment().resources().addDefault("java:comp/DefaultGuestBook", book);
        context.cdiBeans().add(GuestBook.class, () -> book);
    }

    @Override
    public Checkpoint checkpoint(boolean running) {
        List<String> kept = List.copyOf(book.entries());
        return () -> {
            book.entries().clear();
            book.entries().addAll(kept);
        };
    }

    @Override
    public void describe(Inventory inventory) {
        inventory.list("Guest books", Stream.of("one, in memory"));
    }
}
