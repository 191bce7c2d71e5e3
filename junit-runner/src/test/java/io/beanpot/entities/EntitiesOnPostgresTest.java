package io.beanpot.entities;

import io.beanpot.office.Signature;
import io.beanpot.support.Postgres;
import io.beanpot.test.Deploy;

@Deploy(
        classes = Signature.class,
        properties = {Postgres.URL, Postgres.USER})
class EntitiesOnPostgresTest extends EntitiesTest {
    static {
        Postgres.start();
    }
}
