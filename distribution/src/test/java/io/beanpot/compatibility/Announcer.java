package io.beanpot.compatibility;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;

/** Prints the application's name, which shows whether a launcher's configuration took effect. */
@Singleton
@Startup
public class Announcer {
    @Resource(lookup = "java:app/AppName")
    String name;

    @PostConstruct
    void announce() {
        System.out.println("This is " + name);
    }
}
