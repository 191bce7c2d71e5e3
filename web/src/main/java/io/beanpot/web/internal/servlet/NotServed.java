package io.beanpot.web.internal.servlet;

import io.beanpot.ContainerException;
import io.beanpot.internal.application.model.ClassIndex;
import io.beanpot.internal.support.problem.Problem;
import io.beanpot.internal.support.problem.Tolerance;
import io.beanpot.web.internal.http.Exchanges;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tomcat.util.descriptor.web.ServletDef;
import org.apache.tomcat.util.descriptor.web.WebXml;

/** Answers in the place of the servlets for Faces pages, JSP and SOAP endpoints. */
final class NotServed extends HttpServlet {
    private static final long serialVersionUID = 1L;
    private static final String SOAP = "SOAP endpoints";
    private static final String WHAT = "what";

    /** Puts this servlet in the place of those, and lists once what the module has of them. */
    static void replaceIn(WebXml xml, WebDeclarations declarations, Tolerance tolerance) {
        ClassIndex classes = declarations.module().classes();
        List<String> endpoints = classes.annotatedWith("jakarta.jws.WebService").toList();
        Map<String, String> examples = new TreeMap<>();
        endpoints.stream().findFirst().ifPresent(name -> examples.put(SOAP, name));
        classes.annotatedWith("jakarta.websocket.server.ServerEndpoint")
                .findFirst()
                .ifPresent(name -> examples.put("WebSocket endpoints", name));
        declarations.module().folder().ifPresent(folder -> findPages(folder, Pages.of(declarations), examples));
        for (ServletDef servlet : xml.getServlets().values()) {
            kindOf(servlet, endpoints).ifPresent(kind -> {
                examples.putIfAbsent(kind, "the servlet " + servlet.getServletName());
                standIn(servlet, kind);
            });
        }

        if (!examples.isEmpty()) {
            tolerance.warnOnce(examples.entrySet().stream()
                    .map(example -> example.getKey() + " (such as " + example.getValue() + ")")
                    .collect(Collectors.joining(
                            ", ",
                            "Beanpot does not serve this application's ",
                            ". Their beans are deployed, and can be called.")));
        }
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        answer(getInitParameter(WHAT), request, response);
    }

    static void answer(String kind, HttpServletRequest request, HttpServletResponse response) throws IOException {
        String reason = "Beanpot does not serve " + kind + ".";
        ContainerException failure = new ContainerException(reason);
        if (request.getDispatcherType() == DispatcherType.INCLUDE) {
            throw failure; // An included servlet cannot set the status.
        } else if (request.getDispatcherType() != DispatcherType.ERROR) {
            request.setAttribute(Exchanges.FAILURE, failure);
            response.setStatus(HttpServletResponse.SC_NOT_IMPLEMENTED);
        }
        response.setContentType("text/plain;charset=UTF-8");
        response.getWriter().println(reason);
    }

    private static Optional<String> kindOf(ServletDef servlet, List<String> endpoints) {
        String className = String.valueOf(servlet.getServletClass());
        if (servlet.getJspFile() != null || ServerClasses.isOfJsp(className)) {
            return Optional.of(Pages.JSP);
        } else if (ServerClasses.isOfFaces(className)) {
            return Optional.of(Pages.FACES);
        }
        return Optional.of(SOAP).filter(any -> ServerClasses.isOfSoap(className) || endpoints.contains(className));
    }

    static void standIn(ServletDef servlet, String kind) {
        servlet.setServletClass(NotServed.class.getName());
        servlet.setJspFile(null);
        servlet.getParameterMap().put(WHAT, kind);
    }

    private static void findPages(Path folder, Pages pages, Map<String, String> examples) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .forEach(name -> pages.kindOf("/" + name).ifPresent(kind -> examples.putIfAbsent(kind, name)));
        } catch (IOException | UncheckedIOException e) {
            throw new Problem(folder.toString(), "cannot be read: " + e.getMessage(), e);
        }
    }
}
