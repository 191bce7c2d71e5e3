package io.beanpot.entities;

import io.beanpot.office.Signature;
import io.beanpot.support.Postgres;
import io.beanpot.test.Deploy;

@Deploy(
        classes = Signature.class,
        properties = {FindingsTest.MIGRATIONS, Postgres.URL, Postgres.USER})
class FindingsOnPostgresTest extends FindingsTest {
    static {
        Postgres.start();
    }
}
