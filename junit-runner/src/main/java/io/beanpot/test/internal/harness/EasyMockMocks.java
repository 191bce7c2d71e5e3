package io.beanpot.test.internal.harness;

import org.easymock.EasyMockSupport;

/** All use of EasyMock, in a class that is only loaded where a test has it. */
final class EasyMockMocks {
    private EasyMockMocks() {}

    static void fill(Object test) {
        EasyMockSupport.injectMocks(test);
    }

    static void reset(Object mock) {
        org.easymock.EasyMock.reset(mock);
    }
}
