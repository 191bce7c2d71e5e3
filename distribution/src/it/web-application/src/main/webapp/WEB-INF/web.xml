<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <context-param>
    <param-name>jakarta.faces.PROJECT_STAGE</param-name>
    <param-value>${faces.stage}</param-value>
  </context-param>
  <servlet>
    <servlet-name>Faces Servlet</servlet-name>
    <servlet-class>jakarta.faces.webapp.FacesServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>Faces Servlet</servlet-name>
    <url-pattern>*.xhtml</url-pattern>
  </servlet-mapping>
  <env-entry>
    <env-entry-name>loanDays</env-entry-name>
    <env-entry-type>java.lang.Integer</env-entry-type>
    <env-entry-value>${library.loanDays:21}</env-entry-value>
  </env-entry>
  <ejb-local-ref>
    <ejb-ref-name>ejb/books</ejb-ref-name>
    <local>example.BookDao</local>
    <ejb-link>BookDao</ejb-link>
  </ejb-local-ref>
  <resource-ref>
    <res-ref-name>mail/library</res-ref-name>
    <res-type>jakarta.mail.Session</res-type>
    <res-auth>Container</res-auth>
    <lookup-name>java:jboss/mail/Default</lookup-name>
  </resource-ref>
  <data-source>
    <name>java:app/jdbc/library</name>
    <class-name>com.mysql.cj.jdbc.MysqlXADataSource</class-name>
    <url>jdbc:mysql://database.invalid/library</url>
  </data-source>
</web-app>
