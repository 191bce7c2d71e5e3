package io.beanpot.entities;

import io.beanpot.office.Signature;
import io.beanpot.support.Postgres;
import io.beanpot.test.Deploy;
import org.junit.jupiter.api.Tag;

@Deploy(
        classes = Signature.class,
        properties = {Postgres.URL, Postgres.USER})
@Tag("slow")
class EntitiesOnPostgresTest extends EntitiesTest {
    static {
        Postgres.start();
    }
}
