<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-container-api-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-container-api-javax</artifactId>
  <name>Beanpot container API for Java EE 8</name>
  <description>The public types of the container.</description>

  <properties>
    <edition>javax</edition>
    <edition.suffix>-javax</edition.suffix>
    <platform.version>8.0.0</platform.version>
    <namespace>javax</namespace>
    <jms.version>2.0.1</jms.version>
  </properties>
</project>
