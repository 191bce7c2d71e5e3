<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-container-impl-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-container-impl-javax</artifactId>
  <name>Beanpot container for Java EE 8</name>
  <description>The container, its EJBContainer provider and its launcher, with every API and library that an application needs.</description>

  <properties>
    <edition>javax</edition>
    <edition.suffix>-javax</edition.suffix>
    <platform.version>8.0.0</platform.version>
    <namespace>javax</namespace>
    <ejb.version>3.2.2</ejb.version>
    <persistence.version>2.2</persistence.version>
    <weld.version>3.1.9.Final</weld.version>
    <hibernate.group>org.hibernate</hibernate.group>
    <hibernate.version>5.6.15.Final</hibernate.version>
    <validator.version>6.2.5.Final</validator.version>
    <eclipselink.version>2.7.16</eclipselink.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.glassfish</groupId>
      <artifactId>jakarta.el</artifactId>
      <version>3.0.4</version>
    </dependency>
    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-libraries-javax</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.fusesource.hawtbuf</groupId>
      <artifactId>hawtbuf</artifactId>
      <version>1.11</version>
    </dependency>
    <dependency>
      <groupId>org.apache.activemq.protobuf</groupId>
      <artifactId>activemq-protobuf</artifactId>
      <version>${activemq.version}</version>
    </dependency>
    <dependency>
      <!-- SessionContext refers to it. -->
      <groupId>jakarta.xml.rpc</groupId>
      <artifactId>jakarta.xml.rpc-api</artifactId>
      <version>1.1.4</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- Only to tell an application that uses it what is wrong. -->
      <groupId>jakarta.ejb</groupId>
      <artifactId>jakarta.ejb-api</artifactId>
      <version>4.0.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
