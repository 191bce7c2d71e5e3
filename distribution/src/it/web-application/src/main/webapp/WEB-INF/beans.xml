<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://java.sun.com/xml/ns/javaee">
  <interceptors>
    <class>example.AuditInterceptor</class>
  </interceptors>
</beans>
