<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>plain-container</artifactId>
    <version>1</version>
  </parent>
  <artifactId>service</artifactId>
  <description>A bean that uses the other module.</description>

  <properties>
    <failIfNoTests>true</failIfNoTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>example</groupId>
      <artifactId>model</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>
</project>
