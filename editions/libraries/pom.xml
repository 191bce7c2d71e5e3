<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-editions</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-libraries-parent</artifactId>
  <packaging>pom</packaging>
  <name>Beanpot libraries: all editions</name>
  <description>Bundles the libraries that the older editions need under other names.</description>

  <modules>
    <module>ee10</module>
    <module>javax</module>
  </modules>

  <properties>
    <module.name>io.beanpot.libraries</module.name>
    <third-party>${project.build.outputDirectory}/META-INF</third-party>
  </properties>

  <!-- Optional, since the bundle takes their place. -->
  <dependencies>
    <dependency>
      <groupId>org.jboss.narayana.jta</groupId>
      <artifactId>narayana-jta</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jboss</groupId>
      <artifactId>jboss-transaction-spi</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jboss.logging</groupId>
      <artifactId>jboss-logging</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>io.smallrye</groupId>
      <artifactId>jandex</artifactId>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- The text of the licence, for the libraries whose own jars lack it. -->
      <resource>
        <directory>../third-party</directory>
        <targetPath>META-INF/third-party</targetPath>
      </resource>
    </resources>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>license-maven-plugin</artifactId>
          <executions>
            <execution>
              <id>licences</id>
              <phase>process-resources</phase>
              <configuration>
                <includedGroups>org.jboss|io.smallrye|io.agroal|org.apache.activemq</includedGroups>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <executions>
            <execution>
              <id>notices</id>
              <phase>generate-resources</phase>
              <configuration>
                <includeGroupIds>org.jboss,io.smallrye,io.agroal,org.apache.activemq</includeGroupIds>
              </configuration>
            </execution>
            <!-- These two are for the launcher's modules. -->
            <execution>
              <id>libraries</id>
              <phase>none</phase>
            </execution>
            <execution>
              <id>container</id>
              <phase>none</phase>
            </execution>
          </executions>
        </plugin>
        <!-- There is no source, and this would take the place of the jar, which comes in the same phase. -->
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <executions>
            <execution>
              <id>default-compile</id>
              <phase>none</phase>
            </execution>
          </executions>
        </plugin>
        <!-- Both come early, so that a build that stops at compile or test has the renamed classes too. -->
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <executions>
            <execution>
              <id>default-jar</id>
              <phase>compile</phase>
              <configuration>
                <forceCreation>true</forceCreation>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
          <executions>
            <execution>
              <id>shade</id>
              <phase>compile</phase>
              <goals>
                <goal>shade</goal>
              </goals>
              <configuration>
                <createDependencyReducedPom>false</createDependencyReducedPom>
                <relocations>
                  <!-- A project's own Hibernate brings older versions of these two, which Maven would prefer. -->
                  <relocation>
                    <pattern>org.jboss.jandex.</pattern>
                    <shadedPattern>io.beanpot.shaded.jandex.</shadedPattern>
                  </relocation>
                  <relocation>
                    <pattern>org.jboss.logging.</pattern>
                    <shadedPattern>io.beanpot.shaded.logging.</shadedPattern>
                    <excludes>
                      <!-- A system property. -->
                      <exclude>org.jboss.logging.provider</exclude>
                    </excludes>
                  </relocation>
                </relocations>
                <artifactSet>
                  <includes>
                    <include>org.jboss*:*</include>
                    <include>io.smallrye:jandex</include>
                    <include>io.agroal:*</include>
                    <include>org.apache.activemq:*</include>
                  </includes>
                </artifactSet>
                <filters>
                  <filter>
                    <artifact>*:*</artifact>
                    <excludes>
                      <exclude>**/module-info.class</exclude>
                      <exclude>META-INF/DEPENDENCIES</exclude>
                      <exclude>META-INF/jandex.idx</exclude>
                      <exclude>META-INF/MANIFEST.MF</exclude>
                      <!-- They are under META-INF/third-party, each by its library. -->
                      <exclude>META-INF/LICENSE*</exclude>
                      <exclude>META-INF/NOTICE*</exclude>
                    </excludes>
                  </filter>
                </filters>
                <transformers>
                  <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                  <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer"/>
                </transformers>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
