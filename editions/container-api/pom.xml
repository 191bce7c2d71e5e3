<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-editions</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-container-api-parent</artifactId>
  <packaging>pom</packaging>
  <name>Beanpot container API: all editions</name>
  <description>What each edition of the container API depends on.</description>

  <modules>
    <module>ee10</module>
    <module>javax</module>
  </modules>

  <properties>
    <source.module>container-api</source.module>
    <module.name>io.beanpot.api</module.name>
    <unpublished>false</unpublished>
    <jms.version>3.1.0</jms.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>${namespace}.jms</groupId>
      <artifactId>${namespace}.jms-api</artifactId>
      <version>${jms.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
    </dependency>
  </dependencies>
</project>
