package io.beanpot.web.internal.servlet;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.apache.catalina.servlets.DefaultServlet;

/** Serves a module's files, and never the source of a page, whichever mapping or dispatch has led here. */
final class StaticFiles extends DefaultServlet {
    private static final long serialVersionUID = 1L;

    private final transient Pages pages;

    StaticFiles(Pages pages) {
        this.pages = pages;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        String path = getRelativePath(request);
        Optional<String> kind =
                pages.kindOf(path).filter(any -> resources.getResource(path).isFile());
        if (kind.isPresent()) {
            NotServed.answer(kind.get(), request, response);
        } else {
            super.service(request, response);
        }
    }
}
