package io.beanpot.benchmarks.launched;

import io.beanpot.benchmarks.orders.Clerk;
import io.beanpot.benchmarks.orders.Purchases;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;

/** Sends one message at the start, and prints the mark when its row is stored. */
@Singleton
@Startup
public class Opening {
    @EJB
    private Purchases purchases;

    @PostConstruct
    void open() {
        purchases.send("tea");
        new Thread(() -> {
                    try {
                        Clerk.awaitStored();
                        System.out.println("@mark");
                    } catch (InterruptedException e) {
                        throw new IllegalStateException(e);
                    }
                })
                .start();
    }
}
