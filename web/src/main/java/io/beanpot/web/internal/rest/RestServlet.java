package io.beanpot.web.internal.rest;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Hands a run's requests to a REST application, which may be older than this servlet. */
final class RestServlet extends HttpServlet {
    /** The parameter of one that stands for a filter, and so lets static files pass. */
    static final String FILES_FIRST = RestServlet.class.getName() + ".filesFirst";

    private static final long serialVersionUID = 1L;
    private static final Pattern DOT_SEGMENT = Pattern.compile("(?i)/(\\.|%2e){1,2}(;[^/]*)?(/|$)");

    private final transient Function<String, JerseyRuntime> runtimes;

    RestServlet(Function<String, JerseyRuntime> runtimes) {
        this.runtimes = runtimes;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        if (DOT_SEGMENT.matcher(request.getRequestURI()).find()) {
            // Tomcat has matched the constraints and filters to the path without them, and Jersey would take it as it
            // is.
            response.sendError(HttpServletResponse.SC_BAD_REQUEST);
        } else if (getInitParameter(FILES_FIRST) != null && isForAFile(request)) {
            getServletContext().getNamedDispatcher("default").forward(request, response);
        } else {
            runtimes.apply(getServletName()).service(request, response);
        }
    }

    private boolean isForAFile(HttpServletRequest request) {
        String path = request.getServletPath() + Objects.requireNonNullElse(request.getPathInfo(), "");
        String file = getServletContext().getRealPath(path);
        return file != null && !path.endsWith("/") && Files.isRegularFile(Path.of(file));
    }
}
