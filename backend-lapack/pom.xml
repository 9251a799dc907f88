<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.blockform</groupId>
    <artifactId>blockform-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>blockform-backend-lapack</artifactId>
  <description>The floating-point backend on OpenBLAS.</description>

  <properties>
    <module.name>org.blockform.lapack</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-backend-double</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <version>0.3.31-1.5.13</version>
    </dependency>
  </dependencies>
</project>
