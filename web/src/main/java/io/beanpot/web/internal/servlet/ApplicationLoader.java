package io.beanpot.web.internal.servlet;

import org.apache.catalina.LifecycleException;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.loader.WebappLoader;

/** Gives a context the class loader that the rest of the application has, where Tomcat would make another. */
final class ApplicationLoader extends WebappLoader {
    private final ClassLoader loader;

    ApplicationLoader(ClassLoader loader) {
        this.loader = loader;
    }

    @Override
    public ClassLoader getClassLoader() {
        return loader;
    }

    @Override
    protected void startInternal() throws LifecycleException {
        setState(LifecycleState.STARTING);
    }

    @Override
    protected void stopInternal() throws LifecycleException {
        setState(LifecycleState.STOPPING);
    }
}
