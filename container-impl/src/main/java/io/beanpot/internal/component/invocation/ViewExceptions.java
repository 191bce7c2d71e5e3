package io.beanpot.internal.component.invocation;

import static java.util.Objects.requireNonNullElse;

import io.beanpot.internal.application.model.View;
import io.beanpot.internal.application.model.ViewKind;
import jakarta.ejb.AccessLocalException;
import jakarta.ejb.EJBAccessException;
import jakarta.ejb.EJBException;
import jakarta.ejb.EJBTransactionRequiredException;
import jakarta.ejb.EJBTransactionRolledbackException;
import jakarta.ejb.NoSuchEJBException;
import jakarta.ejb.NoSuchObjectLocalException;
import jakarta.ejb.TransactionRequiredLocalException;
import jakarta.ejb.TransactionRolledbackLocalException;
import jakarta.transaction.TransactionRequiredException;
import jakarta.transaction.TransactionRolledbackException;
import java.rmi.AccessException;
import java.rmi.NoSuchObjectException;
import java.rmi.RemoteException;
import java.util.Optional;

/** Gives the clients of Enterprise Beans 2 and {@code java.rmi.Remote} views their own exceptions (9.3, 9.4). */
public final class ViewExceptions {
    private ViewExceptions() {}

    static Optional<Step> of(View view) {
        if (!java.rmi.Remote.class.isAssignableFrom(view.type()) && view.kind() != ViewKind.LOCAL_COMPONENT) {
            return Optional.empty();
        }
        return Optional.of(call -> {
            try {
                return call.proceed();
            } catch (EJBException e) {
                if (call.outcome == Invocation.Outcome.APPLICATION_EXCEPTION) {
                    throw e;
                }
                // What the bean let through from another one says nothing about this one, or about its caller.
                boolean passedOn = call.outcome == Invocation.Outcome.SYSTEM_EXCEPTION
                        && e.getClass() != EJBException.class
                        && !(e instanceof EJBTransactionRolledbackException);
                throw translate(view, passedOn ? new EJBException(EjbExceptions.describe(call, e), e) : e);
            }
        });
    }

    public static Exception translate(View view, EJBException failure) {
        return view.kind().isRemote() ? remote(failure) : local(failure);
    }

    private static EJBException local(EJBException failure) {
        String message = failure.getMessage();
        if (failure instanceof NoSuchEJBException) {
            return new NoSuchObjectLocalException(message, failure);
        } else if (failure instanceof EJBTransactionRolledbackException) {
            return new TransactionRolledbackLocalException(message, failure);
        } else if (failure instanceof EJBTransactionRequiredException) {
            return new TransactionRequiredLocalException(message);
        }
        return failure instanceof EJBAccessException ? new AccessLocalException(message, failure) : failure;
    }

    private static RemoteException remote(EJBException failure) {
        String message = failure.getMessage();
        RemoteException remote;
        if (failure instanceof NoSuchEJBException) {
            remote = new NoSuchObjectException(message);
        } else if (failure instanceof EJBTransactionRolledbackException) {
            remote = new TransactionRolledbackException(message);
        } else if (failure instanceof EJBTransactionRequiredException) {
            remote = new TransactionRequiredException(message);
        } else {
            remote =
                    failure instanceof EJBAccessException ? new AccessException(message) : new RemoteException(message);
        }
        remote.detail = requireNonNullElse(failure.getCause(), failure);
        return remote;
    }
}
