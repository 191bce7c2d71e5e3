package io.beanpot.web.internal.http;

import io.beanpot.Action;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpSessionEvent;
import jakarta.servlet.http.HttpSessionListener;
import org.jboss.weld.bean.builtin.BeanManagerProxy;
import org.jboss.weld.manager.BeanManagerImpl;
import org.jboss.weld.module.web.servlet.HttpContextLifecycle;
import org.jboss.weld.module.web.servlet.WeldTerminalListener;
import org.jboss.weld.servlet.spi.helpers.AcceptingHttpContextActivationFilter;

/**
 * CDI's request, session and conversation scopes over HTTP. Weld's own request listener is not used: for a suspended request
 * Tomcat would call its second half on another thread, and the scopes would stay on the first.
 */
public final class HttpScopes implements HttpSessionListener {
    private static final String OPEN = HttpScopes.class.getName() + ".open";

    private final BeanManagerImpl manager;
    private final HttpContextLifecycle lifecycle;

    public HttpScopes(BeanManager beans) {
        this.manager = BeanManagerProxy.unwrap(beans);
        this.lifecycle = new HttpContextLifecycle(
                manager, AcceptingHttpContextActivationFilter.INSTANCE, false, false, true, false);
        lifecycle.setConversationActivationEnabled(true);
    }

    /** Keeps the session scope active for the other listeners of a session that ends outside a request. It must come last. */
    public HttpSessionListener lastListener() {
        return new WeldTerminalListener(manager);
    }

    @Override
    public void sessionCreated(HttpSessionEvent event) {
        lifecycle.sessionCreated(event.getSession());
    }

    @Override
    public void sessionDestroyed(HttpSessionEvent event) {
        lifecycle.sessionDestroyed(event.getSession());
    }

    /** Runs one dispatch. The request scope ends with it, unless the request is suspended. */
    <X extends Exception> void during(HttpServletRequest request, Action<X> dispatch) throws X {
        request.removeAttribute(
                OPEN); // Tomcat may complete a request within a later dispatch, whose end is then the scope's.
        lifecycle.requestInitialized(request, request.getServletContext());
        try {
            dispatch.run();
        } finally {
            request.setAttribute(OPEN, request.isAsyncStarted() ? true : null);
            lifecycle.requestDestroyed(request);
        }
    }

    /** Ends the request scope that a suspended request has left open. */
    void complete(HttpServletRequest request) {
        if (request.getAttribute(OPEN) != null) {
            // Tomcat still calls it started if another thread has completed it during its dispatch.
            during(
                    new HttpServletRequestWrapper(request) {
                        @Override
                        public boolean isAsyncStarted() {
                            return false;
                        }
                    },
                    () -> {});
        }
    }
}
