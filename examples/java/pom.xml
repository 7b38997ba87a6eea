<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of its own that uses the library. "mvn verify" runs Quickstart in both ways. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>varma-examples</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.varma</groupId>
      <artifactId>varma-core</artifactId>
      <version>1.0.0</version>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>.</sourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
        </configuration>
        <executions>
          <execution>
            <id>class-path</id>
            <phase>verify</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <arguments>
                <argument>--add-modules=jdk.incubator.vector</argument>
                <argument>--class-path</argument>
                <classpath/>
                <argument>Quickstart</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <id>module-path</id>
            <phase>verify</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <arguments>
                <argument>--add-modules=jdk.incubator.vector,io.varma</argument>
                <argument>--module-path</argument>
                <classpath/>
                <argument>--class-path=${project.build.outputDirectory}</argument>
                <argument>Quickstart</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
