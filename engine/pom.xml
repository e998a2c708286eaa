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

  <artifactId>engine</artifactId>
  <description>The Polygain facade, with every solver and the choice among them.</description>

  <dependencies>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>admm-sgs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>admm-classic</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>cutting-plane</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>interior-point</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>outside-solvers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
      <version>7.0.0</version>
    </dependency>
    <dependency>
      <!-- The Guava that Guice asks for prints a warning on JDK 25. -->
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.5.0-jre</version>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
