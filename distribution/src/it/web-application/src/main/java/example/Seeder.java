package example;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.inject.Inject;

@Singleton
@Startup
public class Seeder {
    @Inject
    private BookDao books;

    @PostConstruct
    void seed() {
        books.save(new Book("Emma"));
        books.save(new Book("Ulysses"));
    }
}
