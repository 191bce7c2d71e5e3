<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-web-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../editions/web</relativePath>
  </parent>

  <artifactId>beanpot-web</artifactId>
  <name>Beanpot web</name>
  <description>Adds servlets, REST, JSON, mail and MicroProfile Config to the container.</description>

  <properties>
    <container.folder>../container-impl</container.folder>
  </properties>
</project>
