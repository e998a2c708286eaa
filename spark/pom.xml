<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.polygain</groupId>
    <artifactId>polygain-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>spark</artifactId>
  <description>The runs of a study and the parts of a proof, on Apache Spark.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>engine</artifactId>
      <version>${project.version}</version>
      <!-- The runnable jar brings these. Here they would displace Spark's own versions. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>polygain-spark</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-XX:+UseSerialGC -XX:TieredStopAtLevel=1 @src/main/java-options</argLine>
          <excludedEnvironmentVariables>SPARK_LOCAL_IP,SPARK_LOCAL_HOSTNAME</excludedEnvironmentVariables>
          <environmentVariables>
            <LOG4J_CONFIGURATION_FILE>classpath:org/polygain/spark/log4j2.properties</LOG4J_CONFIGURATION_FILE>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <!-- So spark-submit needs only this jar's name, with the runnable jar beside it. -->
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Main-Class>org.polygain.experiments.internal.cli.Main</Main-Class>
              <Class-Path>polygain.jar</Class-Path>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <!-- Spark itself, for the launcher and for spark-class. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>provided</includeScope>
              <outputDirectory>${project.build.directory}/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
