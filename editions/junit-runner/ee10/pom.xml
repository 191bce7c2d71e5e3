<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-junit-runner-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-junit-runner-ee10</artifactId>
  <name>Beanpot test harness for Jakarta EE 10</name>
  <description>Runs tests in the container. The one dependency that a project adds.</description>

  <properties>
    <edition>ee10</edition>
    <edition.suffix>-ee10</edition.suffix>
    <platform.version>10.0.0</platform.version>
  </properties>
</project>
