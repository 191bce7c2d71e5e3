package io.beanpot.web;

import io.beanpot.EmbeddedContainer;
import io.beanpot.internal.core.warmup.ClassList;
import jakarta.annotation.Resource;
import jakarta.ejb.ActivationConfigProperty;
import jakarta.ejb.MessageDriven;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import jakarta.jms.JMSContext;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceContext;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.client.WebTarget;
import jakarta.ws.rs.core.Application;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import javax.sql.DataSource;

/** A program that uses one more part of the container in each step, and then prints the name of that part's {@link ClassList}. */
public final class FirstUses {
    static final String END_OF = "end of ";

    /** What each application does once. */
    public interface Use {
        void run() throws Exception;
    }

    @Stateless
    public static class Calls implements Use {
        @Override
        public void run() {}
    }

    @Stateless
    public static class Queries implements Use {
        @Resource
        DataSource source;

        @Override
        public void run() throws Exception {
            try (Connection connection = source.getConnection();
                    Statement statement = connection.createStatement()) {
                statement.execute("create sequence numbers");
                statement.execute(
                        "create table tea (id bigint primary key, name varchar(60), blend bigint references tea)");
                statement.execute("insert into tea values (next value for numbers, 'Assam', null)");
                statement.execute("select count(*) from tea where name = 'Assam'");
            }
        }
    }

    @Entity(name = "Tea")
    public static class Tea {
        @Id
        @GeneratedValue
        long id;

        String name = "Assam";

        @ManyToOne
        Tea blend;
    }

    @Stateless
    public static class Stores implements Use {
        @PersistenceContext
        EntityManager entities;

        @Override
        public void run() {
            entities.persist(new Tea());
            entities.createQuery("select t from Tea t where t.name = :name", Tea.class)
                    .setParameter("name", "Assam")
                    .getResultList();
        }
    }

    @Entity(name = "Pot")
    public static class Pot {
        @Id
        long id;

        @NotBlank
        @Size(max = 60)
        String name = "Brown Betty";
    }

    @Stateless
    public static class Validates implements Use {
        @PersistenceContext
        EntityManager entities;

        @Override
        public void run() {
            entities.persist(new Pot());
        }
    }

    @MessageDriven(activationConfig = @ActivationConfigProperty(propertyName = "destination", propertyValue = "orders"))
    public static class Receives implements MessageListener {
        @Override
        public void onMessage(Message message) {}
    }

    @Stateless
    public static class Sends implements Use {
        @Inject
        JMSContext messaging;

        @Override
        public void run() {
            messaging.createProducer().send(messaging.createQueue("orders"), "tea");
        }
    }

    public static class Order {
        public String tea = "Assam";
    }

    @ApplicationPath("api")
    public static class Api extends Application {}

    @jakarta.ws.rs.Path("tea")
    public static class Serves {
        @POST
        public Order order(Order order) {
            return order;
        }
    }

    private final Path folder;

    private FirstUses(Path folder) {
        this.folder = folder;
    }

    /** The argument is an empty folder. */
    public static void main(String[] arguments) throws Exception {
        FirstUses uses = new FirstUses(Path.of(arguments[0]));
        uses.step(ClassList.CONTAINER, Calls.class);
        uses.step(ClassList.H2, Queries.class);
        uses.step(ClassList.HIBERNATE, Stores.class, Tea.class);
        uses.step(ClassList.VALIDATOR, Validates.class, Pot.class);
        uses.step(ClassList.MESSAGING, Sends.class, Receives.class);
        uses.step(ClassList.WEB, Calls.class, Api.class, Serves.class);
    }

    private void step(ClassList list, Class<?>... classes) throws Exception {
        War war = new War(folder.resolve(list + ".war")).with(Use.class).with(classes);
        if (list == ClassList.HIBERNATE || list == ClassList.VALIDATOR) {
            war.file(
                    "WEB-INF/classes/META-INF/persistence.xml",
                    "<persistence version='2.2'><persistence-unit name='shop'/></persistence>");
        }
        try (EmbeddedContainer container =
                EmbeddedContainer.builder().modules(war.folder()).start()) {
            container.bean(Use.class).run();
            container.awaitIdle();
            if (list == ClassList.WEB) {
                container
                        .bean(WebTarget.class)
                        .path("api/tea")
                        .request()
                        .post(jakarta.ws.rs.client.Entity.json(new Order()), Order.class);
            }
            System.out.println(END_OF + list);
        }
    }
}
