package io.beanpot.web.internal.servlet;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The classes by which an application's descriptors and libraries start what only a server has, or what Beanpot does itself. */
public final class ServerClasses {
    private static final Pattern FACES = Pattern.compile(
            "((jakarta|javax)\\.faces|com\\.sun\\.faces|org\\.(apache\\.myfaces|omnifaces|primefaces|richfaces|ajax4jsf|icefaces))\\..*");
    private static final Pattern SOAP =
            Pattern.compile("(com\\.sun\\.xml\\.ws|org\\.apache\\.cxf\\.transport|org\\.jboss\\.wsf)\\..*");
    private static final Pattern JSP = Pattern.compile("org\\.(apache\\.jasper|glassfish\\.wasp)\\..*");
    private static final Pattern SOCKETS =
            Pattern.compile("org\\.(apache\\.tomcat\\.websocket|glassfish\\.tyrus)\\..*");
    private static final Pattern REST = Pattern.compile(
            "(org\\.(glassfish\\.jersey|jboss\\.resteasy|apache\\.(cxf\\.jaxrs|wink))|com\\.(sun\\.jersey|ibm\\.websphere\\.jaxrs))\\..*");
    /** A logging library would shut down with the servlet context, and so after the first test. */
    private static final Pattern CDI_AND_LOGGING = Pattern.compile(
            "(org\\.(jboss\\.weld|apache\\.(webbeans|logging\\.log4j)|glassfish\\.soteria)|ch\\.qos\\.logback)\\..*");

    private ServerClasses() {}

    public static boolean isOfRest(String className) {
        return REST.matcher(className).matches();
    }

    static boolean isOfFaces(String className) {
        return FACES.matcher(className).matches();
    }

    static boolean isOfJsp(String className) {
        return JSP.matcher(className).matches();
    }

    static boolean isOfSoap(String className) {
        return SOAP.matcher(className).matches();
    }

    static boolean contains(String className) {
        return Stream.of(FACES, SOAP, JSP, SOCKETS, REST, CDI_AND_LOGGING)
                .anyMatch(names -> names.matcher(className).matches());
    }
}
