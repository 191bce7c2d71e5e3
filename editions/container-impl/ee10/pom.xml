<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-container-impl-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-container-impl-ee10</artifactId>
  <name>Beanpot container for Jakarta EE 10</name>
  <description>The container, its EJBContainer provider and its launcher, with every API and library that an application needs.</description>

  <properties>
    <edition>ee10</edition>
    <edition.suffix>-ee10</edition.suffix>
    <platform.version>10.0.0</platform.version>
    <persistence.version>3.1.0</persistence.version>
    <weld.version>5.1.6.Final</weld.version>
    <hibernate.version>6.6.53.Final</hibernate.version>
    <validator.version>8.0.3.Final</validator.version>
    <eclipselink.version>4.0.9</eclipselink.version>
  </properties>

  <dependencies>
    <dependency>
      <!-- The platform's BOM keeps the CDI API from bringing it. -->
      <groupId>jakarta.enterprise</groupId>
      <artifactId>jakarta.enterprise.lang-model</artifactId>
      <version>4.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.jboss.weld</groupId>
      <artifactId>weld-lite-extension-translator</artifactId>
      <version>${weld.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.jboss.logging</groupId>
          <artifactId>jboss-logging-processor</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.glassfish.expressly</groupId>
      <artifactId>expressly</artifactId>
      <version>5.0.0</version>
    </dependency>
    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-libraries-ee10</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.agroal</groupId>
      <artifactId>agroal-pool</artifactId>
    </dependency>
    <dependency>
      <groupId>io.agroal</groupId>
      <artifactId>agroal-narayana</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.activemq</groupId>
      <artifactId>activemq-broker</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.activemq</groupId>
      <artifactId>activemq-kahadb-store</artifactId>
    </dependency>
    <dependency>
      <!-- Only to tell an application that still uses it what is wrong. -->
      <groupId>javax.ejb</groupId>
      <artifactId>javax.ejb-api</artifactId>
      <version>3.2.2</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
