<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-container-api-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../editions/container-api</relativePath>
  </parent>

  <artifactId>beanpot-container-api</artifactId>
  <name>Beanpot container API</name>
  <description>The public types of the container.</description>
</project>
