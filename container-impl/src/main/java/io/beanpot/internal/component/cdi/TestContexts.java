package io.beanpot.internal.component.cdi;

import jakarta.enterprise.context.ContextNotActiveException;
import jakarta.enterprise.context.Conversation;
import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.enterprise.context.spi.AlterableContext;
import jakarta.enterprise.context.spi.Contextual;
import jakarta.enterprise.context.spi.CreationalContext;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.enterprise.inject.spi.Extension;
import java.lang.annotation.Annotation;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jboss.weld.bootstrap.event.WeldAfterBeanDiscovery;
import org.jboss.weld.context.ConversationContext;
import org.jboss.weld.contexts.PassivatingContextWrapper;
import org.jspecify.annotations.Nullable;

/** Registers the CDI contexts that give a thread the scopes of its test. */
class TestContexts implements Extension {
    /** Known by name, as an application may have no Faces. */
    private static final List<String> OF_FACES = List.of(
            "jakarta.faces.lifecycle.ClientWindowScoped",
            "jakarta.faces.flow.FlowScoped",
            "jakarta.faces.view.ViewScoped",
            "org.omnifaces.cdi.ViewScoped");

    private static final Pattern FRAMEWORKS = Pattern.compile("org\\.(junit|testng|awaitility)\\.");

    /** The outermost first. */
    final List<Class<? extends Annotation>> scopes =
            new ArrayList<>(List.of(SessionScoped.class, ConversationScoped.class));

    final ThreadLocal<@Nullable TestCdiScopes> current = new InheritableThreadLocal<>() {
        @Override
        protected @Nullable TestCdiScopes childValue(@Nullable TestCdiScopes parents) {
            return parents != null && parents.inheritable ? parents : null;
        }
    };

    /** The scopes of the test that is running one of its methods. */
    volatile @Nullable TestCdiScopes running;

    /** A thread's last answer to whether it runs a test's code. To find out takes long. */
    private final ThreadLocal<@Nullable StackCheck> lastCheck = new ThreadLocal<>();

    private record StackCheck(WeakReference<TestCdiScopes> test, boolean inFramework) {}

    TestContexts(ClassLoader loader) {
        for (String name : OF_FACES) {
            try {
                scopes.add(Class.forName(name, false, loader).asSubclass(Annotation.class));
            } catch (ClassNotFoundException absent) {
                // Then no bean has that scope.
            }
        }
        scopes.add(RequestScoped.class);
    }

    void add(@Observes WeldAfterBeanDiscovery discovery, BeanManager manager) {
        scopes.forEach(scope -> discovery.addContext(new Scope(scope, manager)));
        discovery
                .addBean()
                .id(TestConversation.class.getName())
                .types(Conversation.class, Object.class)
                .scope(RequestScoped.class)
                .alternative(true)
                .priority(0)
                .createWith(context -> conversation(manager));
    }

    /** An HTTP request has a real one. */
    private Conversation conversation(BeanManager manager) {
        return PassivatingContextWrapper.unwrap(manager.getContext(ConversationScoped.class))
                        instanceof ConversationContext real
                ? real.getCurrentConversation()
                : scopes().conversation;
    }

    /**
     * The thread's own, or else those of the running test if a test framework has moved some of that to this thread, as
     * for a time-out. Threads that the test starts by itself have none, like those of a server.
     */
    @SuppressWarnings("ReferenceEquality") // That very test.
    private @Nullable TestCdiScopes scopesOfThisThread() {
        TestCdiScopes own = current.get();
        TestCdiScopes test = running;
        if (own != null || test == null) {
            return own;
        }
        StackCheck known = lastCheck.get();
        if (known == null || known.test().get() != test) {
            known = new StackCheck(
                    new WeakReference<>(test),
                    StackWalker.getInstance()
                            .walk(frames -> frames.anyMatch(frame ->
                                    FRAMEWORKS.matcher(frame.getClassName()).lookingAt())));
            lastCheck.set(known);
        }
        return known.inFramework() ? test : null;
    }

    private TestCdiScopes scopes() {
        return Optional.ofNullable(scopesOfThisThread())
                .orElseThrow(() -> new ContextNotActiveException("This thread is in no test"));
    }

    private final class Scope implements AlterableContext {
        private final Class<? extends Annotation> annotation;

        private final BeanManager manager;

        Scope(Class<? extends Annotation> annotation, BeanManager manager) {
            this.manager = manager;
            this.annotation = annotation;
        }

        @Override
        public Class<? extends Annotation> getScope() {
            return annotation;
        }

        @Override
        public boolean isActive() {
            TestCdiScopes test = scopesOfThisThread();
            return test != null && test.isActive(annotation) && !isSuppliedByAnExtension();
        }

        /** A project may have a context of its own for its tests, and CDI allows only one to be active. */
        private boolean isSuppliedByAnExtension() {
            return OF_FACES.contains(annotation.getName())
                    && WeldInternals.contextsOf(annotation, manager)
                            .map(PassivatingContextWrapper::unwrap)
                            .anyMatch(other -> !(other instanceof Scope) && other.isActive());
        }

        @Override
        public <T> @Nullable T get(Contextual<T> bean, @Nullable CreationalContext<T> dependents) {
            return scopes().get(annotation, bean, dependents);
        }

        @Override
        public <T> @Nullable T get(Contextual<T> bean) {
            return get(bean, null);
        }

        @Override
        public void destroy(Contextual<?> bean) {
            scopes().destroy(annotation, bean);
        }
    }
}
