<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-junit-runner-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-junit-runner-javax</artifactId>
  <name>Beanpot test harness for Java EE 8</name>
  <description>Runs tests in the container. The one dependency that a project adds.</description>

  <properties>
    <edition>javax</edition>
    <edition.suffix>-javax</edition.suffix>
    <platform.version>8.0.0</platform.version>
    <xml-ws.version>2.3.3</xml-ws.version>
    <microprofile-config.version>2.0</microprofile-config.version>
  </properties>

  <dependencies>
    <dependency>
      <!-- MicroProfile Config 2 carries these annotations, and the compiler warns where it cannot read them. -->
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.annotation.bundle</artifactId>
      <version>1.1.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Mockito cannot mock a mail session of the bare API, which refers to this. -->
      <groupId>com.sun.mail</groupId>
      <artifactId>javax.mail</artifactId>
      <version>1.6.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- The reset, datasets and entities on the H2 that a project of this generation may pin. -->
    <profile>
      <id>slow</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>h2-1.4</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>LoadingTest, SharingTest, EntitiesTest</test>
                  <reportNameSuffix>h2-1.4</reportNameSuffix>
                  <classpathDependencyExcludes>com.h2database:h2</classpathDependencyExcludes>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>com.h2database</groupId>
                      <artifactId>h2</artifactId>
                      <version>1.4.200</version>
                    </dependency>
                  </additionalClasspathDependencies>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
