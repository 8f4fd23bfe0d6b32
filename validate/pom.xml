<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hyperloss</groupId>
    <artifactId>hyperloss-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hyperloss-validate</artifactId>
  <description>What needs both sides: cross-checks, campaigns, laws and refinement</description>

  <dependencies>
    <dependency>
      <groupId>org.hyperloss</groupId>
      <artifactId>hyperloss-semantics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hyperloss</groupId>
      <artifactId>hyperloss-operational</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
