<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.beanpot</groupId>
    <artifactId>beanpot-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>beanpot-distribution</artifactId>
  <name>Beanpot distribution</name>
  <description>The launcher's archive, and the tests of what is built: that archive, and the jars in separate projects.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- The separate projects that only -Pslow runs. -->
    <slow.projects>%regex[(web-libraries|rest-application|eclipselink|wrong-edition|plain-container|testng-only|ee10-api-first|ee10-bom|javaee-7|several-modules)/pom.xml]</slow.projects>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-container-impl</artifactId>
    </dependency>
    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-samples</artifactId>
      <version>${project.version}</version>
    </dependency>

    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-junit-runner</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>

    <!-- Only to have the BOM, all editions and the plugin built first. They must stay off the class path. -->
    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-bom</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-maven-plugin</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-web</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-web-ee10</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.beanpot</groupId>
      <artifactId>beanpot-web-javax</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>

    <!-- For the comparison with each release: Revapi, what the public types extend, and the reader of workbooks. -->
    <dependency>
      <groupId>org.revapi</groupId>
      <artifactId>revapi</artifactId>
      <version>0.15.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.revapi</groupId>
      <artifactId>revapi-java</artifactId>
      <version>0.28.4</version>
      <scope>test</scope>
      <exclusions>
        <!-- It is older than the Log4j API that POI brings. -->
        <exclusion>
          <groupId>org.apache.logging.log4j</groupId>
          <artifactId>log4j-core</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testng</groupId>
      <artifactId>testng</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi-ooxml</artifactId>
      <version>5.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- It has no classes of its own, whose state the plugin would look for. -->
          <useIncrementalCompilation>false</useIncrementalCompilation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>default-jar</id>
            <phase>none</phase>
          </execution>
        </executions>
      </plugin>
      <!-- Merges what each edition has found of its libraries' licences and notices. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <union id="found">
                  <multirootfileset type="file" basedirs="../container-impl/target/third-party,../web/target/third-party"/>
                  <multirootfileset type="file" basedirs="../editions/container-impl/ee10/target/third-party,../editions/container-impl/javax/target/third-party"/>
                  <multirootfileset type="file" basedirs="../editions/web/ee10/target/third-party,../editions/web/javax/target/third-party"/>
                  <multirootfileset type="file" basedirs="../editions/libraries/ee10/target/classes/META-INF,../editions/libraries/javax/target/classes/META-INF"/>
                </union>
                <copy todir="${project.build.directory}/third-party">
                  <resources refid="found"/>
                </copy>
                <concat destfile="${project.build.directory}/third-party/THIRD-PARTY.txt" encoding="UTF-8" outputencoding="UTF-8">
                  <header file="src/third-party-header.txt" filtering="false"/>
                  <restrict>
                    <resources refid="found"/>
                    <name name="THIRD-PARTY.txt"/>
                  </restrict>
                  <filterchain>
                    <sortfilter/>
                    <uniqfilter/>
                  </filterchain>
                </concat>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly.xml</descriptor>
              </descriptors>
              <finalName>beanpot-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Also the separate projects that take long to download and to run. -->
    <profile>
      <id>slow</id>
      <properties>
        <slow.projects>none</slow.projects>
      </properties>
    </profile>
    <profile>
      <id>integration-tests</id>
      <activation>
        <property>
          <name>!skipTests</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <executions>
              <execution>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
                <configuration>
                  <classesDirectory>${project.build.outputDirectory}</classesDirectory>
                  <systemPropertyVariables>
                    <version>${project.version}</version>
                    <repository>${project.build.directory}/repository</repository>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-invoker-plugin</artifactId>
            <version>3.10.1</version>
            <executions>
              <execution>
                <goals>
                  <goal>install</goal>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
                <configuration>
                  <scope>test</scope>
                  <extraArtifacts>
                    <extraArtifact>io.beanpot:beanpot-junit-runner-ee10:${project.version}</extraArtifact>
                    <extraArtifact>io.beanpot:beanpot-junit-runner-javax:${project.version}</extraArtifact>
                    <extraArtifact>io.beanpot:beanpot-web-parent:${project.version}:pom</extraArtifact>
                    <extraArtifact>io.beanpot:beanpot-web:${project.version}</extraArtifact>
                    <extraArtifact>io.beanpot:beanpot-web-ee10:${project.version}</extraArtifact>
                    <extraArtifact>io.beanpot:beanpot-web-javax:${project.version}</extraArtifact>
                    <extraArtifact>io.beanpot:beanpot-maven-plugin:${project.version}</extraArtifact>
                  </extraArtifacts>
                  <cloneProjectsTo>${project.build.directory}/separate projects</cloneProjectsTo>
                  <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
                  <settingsFile>src/it/settings.xml</settingsFile>
                  <mergeUserSettings>true</mergeUserSettings>
                  <pomExcludes>
                    <pomExclude>${slow.projects}</pomExclude>
                  </pomExcludes>
                  <goals>
                    <goal>test</goal>
                  </goals>
                  <mavenOpts>-XX:TieredStopAtLevel=1</mavenOpts>
                  <parallelThreads>2</parallelThreads>
                  <streamLogsOnFailures>true</streamLogsOnFailures>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <configuration>
              <java>
                <includes>
                  <include>src/**/*.java</include>
                </includes>
              </java>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
