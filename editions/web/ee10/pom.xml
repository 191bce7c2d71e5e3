<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-web-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-web-ee10</artifactId>
  <name>Beanpot web for Jakarta EE 10</name>
  <description>Adds servlets, REST, JSON, mail and MicroProfile Config to the container.</description>

  <properties>
    <edition>ee10</edition>
    <edition.suffix>-ee10</edition.suffix>
    <platform.version>10.0.0</platform.version>
    <weld.version>5.1.6.Final</weld.version>
    <tomcat.version>10.1.48</tomcat.version>
    <jersey.version>3.1.10</jersey.version>
  </properties>
</project>
