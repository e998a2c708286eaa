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

  <artifactId>outside-solvers</artifactId>
  <description>CSDP, SDPA and DSDP as solvers, where they are installed.</description>

  <properties>
    <module.name>org.polygain.outside</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>linalg</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
