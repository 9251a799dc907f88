<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.blockform</groupId>
    <artifactId>blockform-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>blockform-backend-exact</artifactId>
  <description>The exact and modular backends.</description>

  <properties>
    <module.name>org.blockform.exact</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-core-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apfloat</groupId>
      <artifactId>apfloat</artifactId>
      <version>1.14.0</version>
    </dependency>
    <!-- The oracle for the factorisers. Its own cannot be interrupted, and may take exponential time. -->
    <dependency>
      <groupId>cc.redberry</groupId>
      <artifactId>rings</artifactId>
      <version>2.5.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
