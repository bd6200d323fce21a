<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.deeprl4fl</groupId>
    <artifactId>deeprl4fl-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>deeprl4fl-agent</artifactId>
  <name>DeepRL4FL agent</name>
  <description>Runs inside the test JVM. It brings no library, so nothing can clash with the user's class path.</description>

  <properties>
    <maven.compiler.release>8</maven.compiler.release>
    <maven.compiler.testRelease>17</maven.compiler.testRelease>
  </properties>

  <dependencies>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>4.13.2</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.testng</groupId>
      <artifactId>testng</artifactId>
      <!-- The last release for Java 8. -->
      <version>7.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- The agent borrows the user's copy of this to read expressions over groups. -->
      <groupId>org.apache.maven.surefire</groupId>
      <artifactId>surefire-grouper</artifactId>
      <version>3.5.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
