<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-junit-runner-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../editions/junit-runner</relativePath>
  </parent>

  <artifactId>beanpot-junit-runner</artifactId>
  <name>Beanpot test harness</name>
  <description>Runs tests in the container. The one dependency that a project adds.</description>

  <profiles>
    <!-- The reset on the older versions of H2 that a project may pin. -->
    <profile>
      <id>slow</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>h2-2.2</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>DatabasesTest#h2*+*H2*, OrderPropertyTest#onH2</test>
                  <reportNameSuffix>h2-2.2</reportNameSuffix>
                  <classpathDependencyExcludes>com.h2database:h2</classpathDependencyExcludes>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>com.h2database</groupId>
                      <artifactId>h2</artifactId>
                      <version>2.2.224</version>
                    </dependency>
                  </additionalClasspathDependencies>
                </configuration>
              </execution>
              <execution>
                <id>h2-2.3</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>DatabasesTest#h2*+*H2*, OrderPropertyTest#onH2</test>
                  <reportNameSuffix>h2-2.3</reportNameSuffix>
                  <classpathDependencyExcludes>com.h2database:h2</classpathDependencyExcludes>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>com.h2database</groupId>
                      <artifactId>h2</artifactId>
                      <version>2.3.232</version>
                    </dependency>
                  </additionalClasspathDependencies>
                </configuration>
              </execution>
              <execution>
                <id>h2-2.4</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>DatabasesTest#h2*+*H2*, OrderPropertyTest#onH2</test>
                  <reportNameSuffix>h2-2.4</reportNameSuffix>
                  <classpathDependencyExcludes>com.h2database:h2</classpathDependencyExcludes>
                  <additionalClasspathDependencies>
                    <dependency>
                      <groupId>com.h2database</groupId>
                      <artifactId>h2</artifactId>
                      <version>2.4.240</version>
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
