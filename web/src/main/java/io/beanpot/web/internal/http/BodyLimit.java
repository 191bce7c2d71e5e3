package io.beanpot.web.internal.http;

import io.beanpot.internal.core.config.Setting;
import java.io.IOException;
import java.util.Optional;
import org.apache.coyote.InputBuffer;
import org.apache.coyote.Request;
import org.apache.tomcat.util.net.ApplicationBufferHandler;

/** Holds a request's body to a size. One that gives no length is cut off when too much of it has been read. */
record BodyLimit(long bytes) {
    /** Tomcat uses a request object again and again, and it is wrapped once. */
    void watch(Request request) {
        if (!(request.getInputBuffer() instanceof Counted)) {
            request.setInputBuffer(new Counted(request.getInputBuffer(), request, this));
        }
    }

    boolean isExceededBy(Request request) {
        return request.getContentLengthLong() > bytes
                || request.getBytesRead() > bytes
                || request.getAttribute(Counted.class.getName()) != null;
    }

    Refusal refusal() {
        return new Refusal(
                413,
                "The body is larger than " + bytes + " bytes, which is " + Setting.WEB_MAX_BODY_SIZE.key() + ".",
                Optional.empty());
    }

    private record Counted(InputBuffer source, Request request, BodyLimit limit) implements InputBuffer {
        @Override
        public int doRead(ApplicationBufferHandler handler) throws IOException {
            int count = limit.isExceededBy(request) ? 0 : source.doRead(handler);
            if (limit.isExceededBy(request) || request.getBytesRead() + count > limit.bytes) {
                request.setAttribute(Counted.class.getName(), true);
                // Tomcat would otherwise hand the application what it has just read.
                handler.getByteBuffer().position(handler.getByteBuffer().limit());
                throw new IOException(limit.refusal().reason());
            }
            return count;
        }

        @Override
        public int available() {
            return source.available();
        }
    }
}
