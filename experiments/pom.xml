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

  <artifactId>experiments</artifactId>
  <description>Wiring, the command line, studies, reports and benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>org.polygain</groupId>
      <artifactId>admm-sgs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>batik-svggen</artifactId>
      <version>1.20</version>
      <exclusions>
        <!-- Only bitmaps inside an SVG need it. -->
        <exclusion>
          <groupId>org.apache.xmlgraphics</groupId>
          <artifactId>xmlgraphics-commons</artifactId>
        </exclusion>
      </exclusions>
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
      <artifactId>formats</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
