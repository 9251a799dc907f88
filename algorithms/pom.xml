<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.blockform</groupId>
    <artifactId>blockform-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>blockform-algorithms</artifactId>
  <description>The three block forms and the queries, written once for every backend.</description>

  <properties>
    <module.name>org.blockform</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.blockform</groupId>
      <artifactId>blockform-core-api</artifactId>
      <version>${project.version}</version>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>floors</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <executions>
              <execution>
                <id>floors</id>
                <phase>verify</phase>
                <goals><goal>check</goal></goals>
                <configuration>
                  <configLocation>${maven.multiModuleProjectDirectory}/config/floors.xml</configLocation>
                  <propertyExpansion>floors=${project.baseUri}../config/import-control.xml</propertyExpansion>
                  <includeTestSourceDirectory>false</includeTestSourceDirectory>
                  <cacheFile>${project.build.directory}/floors-cachefile</cacheFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
