<?xml version="1.0" encoding="UTF-8"?>
<!--
  Derives a module's source for an older edition from that of the next newer one. It runs in the folder of the edition's module.
  docs/architecture.md has the rules.
-->
<project name="derive">
  <property name="staged" location="${project.build.directory}/staged-sources"/>

  <!-- Sync leaves unchanged files alone, so that the compiler finds nothing to do. -->
  <target name="derive" depends="stage, ee10, javax">
    <sync todir="${derived}">
      <fileset dir="${staged}">
        <present present="srconly" targetdir="src"/>
      </fileset>
    </sync>
  </target>

  <target name="stage">
    <delete dir="${staged}"/>
    <copy todir="${staged}" preservelastmodified="true">
      <fileset dir="../../../${source.module}/src"/>
    </copy>
    <condition property="is.javax">
      <equals arg1="${edition}" arg2="javax"/>
    </condition>
  </target>

  <target name="ee10">
    <rewrite match="@Override // Since Jakarta EE 11" to="//"/>
    <rewrite match="import org\.jboss\.jandex\." to="import io.beanpot.shaded.jandex."/>
    <leave-out edition="ee10"/>
    <copy todir="${staged}" overwrite="true" preservelastmodified="true">
      <fileset dir="../ee10/src" erroronmissingdir="false"/>
    </copy>
  </target>

  <target name="javax" if="is.javax">
    <rewrite match="@Override // Since Jakarta EE 10" to="//"/>
    <leave-out edition="javax"/>
    <!-- Packages only: not the word alone, the host jakarta.ee, or Maven coordinates. -->
    <rewrite match="(?&lt;!:)\bjakarta(?=\\*\.(?!ee\b|[\w.]+:jakarta)|/)" to="javax"/>
    <rewrite match="org\.eclipse\.angus\.mail\." to="com.sun.mail."/>
    <rewrite match="@SQLRestriction\(" to="@Where(clause = "/>
    <rewrite match="annotations\.SQLRestriction" to="annotations.Where"/>
    <move todir="${staged}" overwrite="true" preservelastmodified="true">
      <fileset dir="${staged}" includes="**/services/jakarta.*"/>
      <regexpmapper from="(.*)jakarta(.*)" to="\1javax\2"/>
    </move>
  </target>

  <macrodef name="rewrite">
    <attribute name="match"/>
    <attribute name="to"/>
    <sequential>
      <replaceregexp match="@{match}" replace="@{to}" flags="g" encoding="UTF-8" preserveLastModified="true">
        <fileset dir="${staged}" includes="**/*.java, **/*.xml, **/*.properties"/>
      </replaceregexp>
    </sequential>
  </macrodef>

  <macrodef name="leave-out">
    <attribute name="edition"/>
    <sequential>
      <delete>
        <fileset dir="${staged}" includesfile="../@{edition}/left-out.txt"/>
      </delete>
    </sequential>
  </macrodef>
</project>
