<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.deeprl4fl</groupId>
    <artifactId>deeprl4fl-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>deeprl4fl-native</artifactId>
  <name>DeepRL4FL native library</name>
  <description>The Rust library, as Cargo built it.</description>

  <properties>
    <cargo.target>${user.home}/.cache/deeprl4fl-build/cargo</cargo.target>
  </properties>

  <build>
    <resources>
      <resource>
        <directory>${cargo.target}/release</directory>
        <targetPath>io/github/deeprl4fl/native/linux-x86_64</targetPath>
        <includes>
          <include>libdeeprl4fl_jni.so</include>
        </includes>
      </resource>
      <resource>
        <directory>../..</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE</include>
          <include>NOTICE</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>default-jar</id>
            <configuration>
              <excludes>
                <exclude>io/**</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>linux-x86_64</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>linux-x86_64</classifier>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>cargo-target-from-environment</id>
      <activation>
        <property>
          <name>env.CARGO_TARGET_DIR</name>
        </property>
      </activation>
      <properties>
        <cargo.target>${env.CARGO_TARGET_DIR}</cargo.target>
      </properties>
    </profile>
  </profiles>
</project>
