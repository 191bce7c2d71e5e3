package io.beanpot.office;

import jakarta.annotation.PostConstruct;

@jakarta.ejb.Singleton
@jakarta.ejb.Startup
public class Counter {
    private int count;

    @PostConstruct
    void start() {
        count = 100;
    }

    public int next() {
        return ++count;
    }
}
