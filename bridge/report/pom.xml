<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.deeprl4fl</groupId>
    <artifactId>deeprl4fl-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>deeprl4fl-report</artifactId>
  <name>DeepRL4FL report</name>
  <description>Turns a record and a ranking into report.json, HTML and console text.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.deeprl4fl</groupId>
      <artifactId>deeprl4fl-record</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
