package io.beanpot.support;

import jakarta.persistence.EntityManagerFactory;
import java.util.Map;

/** What Jakarta Persistence has only since 3.2. */
public final class Units {
    private Units() {}

    public static String nameOf(EntityManagerFactory factory) {
        Map<String, Object> properties = factory.getProperties();
        return (String) properties.getOrDefault(
                "hibernate.persistenceUnitName", properties.get("hibernate.ejb.persistenceUnitName"));
    }
}
