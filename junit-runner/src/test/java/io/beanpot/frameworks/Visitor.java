package io.beanpot.frameworks;

import jakarta.enterprise.context.ConversationScoped;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.context.SessionScoped;
import jakarta.inject.Inject;
import java.io.Serializable;
import java.util.List;

/** Has a bean of each scope that a web container would provide. */
@Dependent
public class Visitor {
    @Inject
    OfRequest request;

    @Inject
    OfSession session;

    @Inject
    OfConversation conversation;

    public abstract static class Count implements Serializable {
        private static final long serialVersionUID = 1L;
        private int count;

        public int next() {
            return ++count;
        }
    }

    @RequestScoped
    public static class OfRequest extends Count {
        private static final long serialVersionUID = 1L;
    }

    @SessionScoped
    public static class OfSession extends Count {
        private static final long serialVersionUID = 1L;
    }

    @ConversationScoped
    public static class OfConversation extends Count {
        private static final long serialVersionUID = 1L;
    }

    /** Counts in each scope. */
    List<Integer> next() {
        return List.of(request.next(), session.next(), conversation.next());
    }
}
