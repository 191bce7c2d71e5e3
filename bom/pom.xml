<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, since a project that imports it would get the parent's versions of JUnit, Mockito and the rest too. -->
  <groupId>io.beanpot</groupId>
  <artifactId>beanpot-bom</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <name>Beanpot BOM</name>
  <description>The versions of Beanpot's own artifacts, in all editions.</description>

  <dependencyManagement>
    <dependencies>
      <!-- Jakarta EE 11 -->
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-container-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-container-impl</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-junit-runner</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-web</artifactId>
        <version>${project.version}</version>
      </dependency>

      <!-- Jakarta EE 9 and 10 -->
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-container-api-ee10</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-container-impl-ee10</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-junit-runner-ee10</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-web-ee10</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-libraries-ee10</artifactId>
        <version>${project.version}</version>
      </dependency>

      <!-- Java EE 5 to 8 -->
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-container-api-javax</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-container-impl-javax</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-junit-runner-javax</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-web-javax</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.beanpot</groupId>
        <artifactId>beanpot-libraries-javax</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
