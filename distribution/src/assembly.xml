<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>launcher</id>
  <formats>
    <format>tar.gz</format>
    <!-- What bin/beanpot starts in a checkout. -->
    <format>dir</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>conf/*</include>
        <include>docs/*</include>
        <!-- The manual links to them. -->
        <include>samples/src/**</include>
      </includes>
      <excludes>
        <exclude>conf/beanpot-local.properties</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>../bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>../editions/container-impl/ee10/target/lib</directory>
      <outputDirectory>lib/ee10</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>../editions/container-impl/javax/target/lib</directory>
      <outputDirectory>lib/javax</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <!-- Without versions, so that an upgraded library replaces its file. -->
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <excludes>
        <exclude>io.beanpot:beanpot-samples</exclude>
      </excludes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>demo</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <outputFileNameMapping>shop.jar</outputFileNameMapping>
      <includes>
        <include>io.beanpot:beanpot-samples</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
