<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.blockform</groupId>
    <artifactId>blockform-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>blockform-tck</artifactId>
  <description>The rules that every backend must keep, as tests.</description>

  <properties>
    <module.name>org.blockform.tck</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-algorithms</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>${jqwik.version}</version>
    </dependency>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-backend-exact</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-backend-double</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-backend-lapack</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
