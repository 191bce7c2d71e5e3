package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Jndi;
import jakarta.annotation.Resource;
import jakarta.ejb.EJB;
import jakarta.ejb.EJBException;
import jakarta.ejb.Local;
import jakarta.ejb.LocalBean;
import jakarta.ejb.Remote;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.rmi.RemoteException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

public class ViewsTest extends ContainerTest {

    public interface Store<T> {
        T keep(T value);

        default String name() {
            return "store in a transaction: " + (Jndi.transactionKey() != null);
        }
    }

    public interface TextStore extends Store<String> {}

    abstract static class Hidden {
        public boolean inherited() {
            return Jndi.transactionKey() != null;
        }
    }

    @Stateless
    @LocalBean
    @Local(TextStore.class)
    public static class Shelf extends Hidden implements TextStore {
        @Resource
        SessionContext context;

        @Override
        @TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
        public String keep(String value) {
            return value + " through " + context.getInvokedBusinessInterface().getSimpleName() + ", transaction "
                    + Jndi.transactionKey();
        }

        protected void internal() {}

        void neighbourly() {}
    }

    @Test
    void genericMethodIsOneBusinessMethodThroughEveryViewAndBridge() {
        Shelf shelf = deployed(Shelf.class);
        Store<String> throughBridge = shelf;

        assertThat(lookup("java:global/app/Shelf!" + TextStore.class.getName(), TextStore.class)
                        .keep("a"))
                .isEqualTo("a through TextStore, transaction null");
        assertThat(shelf.keep("b")).isEqualTo("b through Shelf, transaction null");
        assertThat(throughBridge.keep("c")).isEqualTo("c through Shelf, transaction null");
    }

    @Test
    void defaultAndInheritedMethodsAreBusinessMethods() {
        Shelf shelf = deployed(Shelf.class);

        assertThat(shelf.name()).isEqualTo("store in a transaction: true");
        assertThat(container.bean(TextStore.class).name()).isEqualTo("store in a transaction: true");
        assertThat(shelf.inherited()).isTrue();
    }

    @Test
    void methodThatIsNotPublicCannotBeCalledThroughAReference() {
        deploy(Shelf.class);
        Shelf shelf = lookup("java:global/app/Shelf!" + Shelf.class.getName(), Shelf.class);

        assertThatThrownBy(shelf::internal).isInstanceOf(EJBException.class).hasMessageContaining("not public");
        assertThatThrownBy(shelf::neighbourly).isInstanceOf(EJBException.class).hasMessageContaining("not public");
    }

    @Stateful
    public static class Visit {
        @Resource
        SessionContext context;

        public Visit itself() {
            return context.getBusinessObject(Visit.class);
        }
    }

    @Test
    void referencesAreEqualWhereTheyStandForTheSameSessionAndView() {
        deploy(Shelf.class, Visit.class);
        String local = "java:global/app/Shelf!" + TextStore.class.getName();
        Visit visit = lookup("java:global/app/Visit", Visit.class);

        assertThat(lookup(local, Object.class))
                .isEqualTo(lookup(local, Object.class))
                .hasSameHashCodeAs(lookup(local, Object.class))
                .isNotEqualTo(lookup("java:global/app/Shelf!" + Shelf.class.getName(), Object.class));
        assertThat(visit).isEqualTo(visit.itself()).isNotEqualTo(lookup("java:global/app/Visit", Visit.class));
    }

    @Stateless
    public static class Ping {
        @EJB
        Pong pong;

        @Inject
        Ping self;

        public String play(int strokes) {
            return strokes == 0 ? "" : "ping " + pong.play(strokes - 1);
        }

        public boolean selfCallIsIntercepted() {
            return !self.ownTransaction().equals(Jndi.transactionKey());
        }

        @TransactionAttribute(TransactionAttributeType.REQUIRES_NEW)
        public Object ownTransaction() {
            return Jndi.transactionKey();
        }
    }

    @Stateless
    public static class Pong {
        @Inject
        Ping ping;

        public String play(int strokes) {
            return "pong " + ping.play(strokes);
        }
    }

    @Test
    void beansMayReferToEachOtherAndToThemselves() {
        Ping ping = deployed(Ping.class, Pong.class);

        assertThat(ping.play(2)).isEqualTo("ping pong ping pong ");
        assertThat(ping.selfCallIsIntercepted()).isTrue();
    }

    public static class Refusal extends Exception {
        @SuppressWarnings("StaticAssignmentOfThrowable") // To tell the copy from the original.
        static final Refusal THE_ONE = new Refusal();
    }

    @Remote
    public interface Archive {
        List<String> file(List<String> papers);

        boolean same(Object first, Object second);

        Object echo(Object value);

        void refuse() throws Refusal;
    }

    @Singleton
    public static class ArchiveBean implements Archive {
        private final List<String> filed = new ArrayList<>();

        @Override
        public List<String> file(List<String> papers) {
            filed.addAll(papers);
            papers.clear();
            return filed;
        }

        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean same(Object first, Object second) {
            return first == second;
        }

        @Override
        public Object echo(Object value) {
            return value;
        }

        @Override
        public void refuse() throws Refusal {
            throw Refusal.THE_ONE;
        }
    }

    @Test
    void remoteViewPassesArgumentsResultsAndExceptionsByValue() {
        Archive archive = deploy(ArchiveBean.class).bean(Archive.class);
        List<String> papers = new ArrayList<>(List.of("deed"));

        archive.file(papers).clear();

        assertThat(papers).containsExactly("deed");
        assertThat(archive.file(papers)).containsExactly("deed", "deed");
        assertThat(archive.same(papers, papers)).isTrue();
        assertThatThrownBy(archive::refuse).isInstanceOf(Refusal.class).isNotSameAs(Refusal.THE_ONE);
    }

    @Test
    void remoteViewPassesReferencesAndRefusesWhatCannotBeSerialized() {
        Archive archive = deploy(ArchiveBean.class).bean(Archive.class);

        assertThat(archive.echo(List.of(archive))).isEqualTo(List.of(archive));
        assertThatThrownBy(() -> archive.echo(new Object()))
                .isInstanceOf(EJBException.class)
                .hasMessageContaining("ArchiveBean.echo is remote, so the arguments must be serializable");
    }

    @Remote
    public interface Classic extends java.rmi.Remote {
        void fail() throws RemoteException;
    }

    @Stateless
    public static class ClassicBean implements Classic {
        @Override
        public void fail() {
            throw new IllegalStateException("broken");
        }
    }

    @Test
    void rmiInterfaceGetsRemoteExceptions() {
        assertThatThrownBy(deploy(ClassicBean.class).bean(Classic.class)::fail)
                .isInstanceOf(RemoteException.class)
                .hasRootCauseMessage("broken");
    }
}
