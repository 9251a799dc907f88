<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.blockform</groupId>
    <artifactId>blockform-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>blockform-cli</artifactId>
  <description>The command line.</description>

  <properties>
    <module.name>org.blockform.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-backend-exact</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-backend-double</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-backend-lapack</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
