<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-web-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-web-javax</artifactId>
  <name>Beanpot web for Java EE 8</name>
  <description>Adds servlets, REST, JSON, mail and MicroProfile Config to the container.</description>

  <properties>
    <edition>javax</edition>
    <edition.suffix>-javax</edition.suffix>
    <platform.version>8.0.0</platform.version>
    <weld.version>3.1.9.Final</weld.version>
    <tomcat.version>9.0.111</tomcat.version>
    <jersey.version>2.47</jersey.version>
    <jaxb.version>2.3.9</jaxb.version>
    <mail.group>com.sun.mail</mail.group>
    <mail.artifact>jakarta.mail</mail.artifact>
    <mail.version>1.6.7</mail.version>
    <smallrye-config.version>2.13.3</smallrye-config.version>
    <smtp-server.version>5.2.8</smtp-server.version>
  </properties>
</project>
