<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.blockform</groupId>
    <artifactId>blockform-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>blockform-core-api</artifactId>
  <description>Matrices, fields and the backend SPI.</description>

  <properties>
    <module.name>org.blockform.core</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.5.0-jre</version>
    </dependency>
  </dependencies>
</project>
