package example;

import jakarta.enterprise.inject.Produces;
import jakarta.enterprise.inject.spi.InjectionPoint;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.logging.Logger;

/** Has no scope, as it needed none when the bare beans.xml meant "all". */
public class Resources {
    @Produces
    @PersistenceContext
    private EntityManager entities;

    @Produces
    public Logger logger(InjectionPoint point) {
        return Logger.getLogger(point.getMember().getDeclaringClass().getName());
    }
}
