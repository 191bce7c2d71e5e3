package io.beanpot.beans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beanpot.support.ContainerTest;
import io.beanpot.support.Events;
import jakarta.ejb.CreateException;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBHome;
import jakarta.ejb.EJBLocalHome;
import jakarta.ejb.EJBLocalObject;
import jakarta.ejb.EJBObject;
import jakarta.ejb.LocalHome;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.RemoveException;
import jakarta.ejb.SessionBean;
import jakarta.ejb.SessionContext;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.ejb.TransactionRequiredLocalException;
import java.rmi.NoSuchObjectException;
import java.rmi.RemoteException;
import org.junit.jupiter.api.Test;

public class HomesTest extends ContainerTest {

    public interface TabHome extends EJBHome {
        Tab createFor(String guest) throws CreateException, RemoteException;
    }

    public interface Tab extends EJBObject {
        String guest() throws RemoteException;
    }

    public interface LocalTabHome extends EJBLocalHome {
        LocalTab createFor(String guest) throws CreateException;
    }

    public interface LocalTab extends EJBLocalObject {
        String guest();

        EJBLocalObject self();
    }

    public static class TabBean implements SessionBean {
        private SessionContext context;
        private String guest;

        public void ejbCreateFor(String name) throws CreateException {
            if (name.isEmpty()) {
                throw new CreateException("no name");
            }
            guest = name;
        }

        public String guest() {
            return guest;
        }

        public EJBLocalObject self() {
            return context.getEJBLocalObject();
        }

        @Override
        public void setSessionContext(SessionContext given) {
            context = given;
        }

        @Override
        public void ejbRemove() {
            Events.add("removed " + guest);
        }

        @Override
        public void ejbActivate() {}

        @Override
        public void ejbPassivate() {}
    }

    private void deployTabs() {
        deploy(module(TabBean.class).ejbJar(HomesTest.class, "version='2.1'", """
                <enterprise-beans><session>
                  <ejb-name>Tab</ejb-name>
                  <home>#TabHome</home><remote>#Tab</remote>
                  <local-home>#LocalTabHome</local-home><local>#LocalTab</local>
                  <ejb-class>#TabBean</ejb-class>
                  <session-type>Stateful</session-type><transaction-type>Container</transaction-type>
                </session></enterprise-beans>"""));
    }

    @Test
    void localHomeCreatesSessionsThatTheClientRemoves() throws Exception {
        deployTabs();
        LocalTabHome home = container.bean(LocalTabHome.class);
        LocalTab tab = home.createFor("Ada");

        assertThat(tab.guest()).isEqualTo("Ada");
        assertThat(tab.getEJBLocalHome()).isEqualTo(home);
        assertThat(tab.isIdentical(tab.self())).isTrue();
        assertThat(tab.isIdentical(home.createFor("Ada"))).isFalse();
        assertThatThrownBy(tab::getPrimaryKey).isInstanceOf(EJBException.class);
        assertThatThrownBy(() -> home.createFor("")).isInstanceOf(CreateException.class);

        tab.remove();

        assertThat(Events.take()).containsExactly("removed Ada");
        assertThatThrownBy(tab::guest).isInstanceOf(NoSuchObjectLocalException.class);
    }

    @Test
    void remoteHomeHasHandlesAndMetadata() throws Exception {
        deployTabs();
        TabHome home = container.bean(TabHome.class);
        Tab tab = home.createFor("Ada");

        assertThat(tab.getHandle().getEJBObject().isIdentical(tab)).isTrue();
        assertThat(home.getEJBMetaData().getRemoteInterfaceClass()).isEqualTo(Tab.class);
        assertThat(home.getHomeHandle().getEJBHome()).isEqualTo(home);
        assertThatThrownBy(() -> home.remove("key")).isInstanceOf(RemoveException.class);

        home.remove(tab.getHandle());

        assertThatThrownBy(tab::guest).isInstanceOf(NoSuchObjectException.class);
    }

    @Test
    void sessionInATransactionCannotBeRemoved() throws Exception {
        deployTabs();
        LocalTab tab = container.bean(LocalTabHome.class).createFor("Ada");

        container.inTransaction(() -> {
            tab.guest();
            assertThatThrownBy(tab::remove).isInstanceOf(RemoveException.class);
        });

        assertThat(tab.guest()).isEqualTo("Ada");
    }

    public interface TillHome extends EJBLocalHome {
        Till create() throws CreateException;
    }

    public interface Till extends EJBLocalObject {
        void open();
    }

    @Stateless
    @LocalHome(TillHome.class)
    public static class TillBean {
        public void ejbCreate() {
            Events.add("created");
        }

        @TransactionAttribute(TransactionAttributeType.MANDATORY)
        public void open() {}
    }

    @Test
    void annotatedStatelessBeanServesTheOlderClients() throws Exception {
        TillHome home = deploy(TillBean.class).bean(TillHome.class);

        assertThat(home.create().isIdentical(home.create())).isTrue();
        assertThatThrownBy(home.create()::open).isInstanceOf(TransactionRequiredLocalException.class);
        assertThat(Events.take()).containsExactly("created");
    }
}
