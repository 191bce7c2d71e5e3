package io.beanpot.data;

import io.beanpot.office.Signature;
import io.beanpot.support.Postgres;
import io.beanpot.test.Deploy;

@Deploy(
        classes = Signature.class,
        properties = {Postgres.URL, Postgres.USER})
class ExportOnPostgresTest extends ExportTest {
    static {
        Postgres.start();
    }

    @Override
    String jsonParameter() {
        return "?::json";
    }
}
