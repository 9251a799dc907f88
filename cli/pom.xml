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
    <!-- No class here is public. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <package.name>blockform-${project.version}</package.name>
    <package.format>zip</package.format>
    <package.nested>true</package.nested>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The commands of the manual write files where they run. -->
          <workingDirectory>${project.build.directory}/scratch</workingDirectory>
          <argLine>-XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED</argLine>
          <systemPropertyVariables>
            <project.root>${project.basedir}/..</project.root>
            <project.version>${project.version}</project.version>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <descriptors><descriptor>src/main/assembly/package.xml</descriptor></descriptors>
              <formats><format>${package.format}</format></formats>
              <finalName>${package.name}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <recompressZippedFiles>false</recompressZippedFiles>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Only a full build makes the zip that these tests install. -->
    <profile>
      <id>checks</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>package</id>
                <phase>integration-test</phase>
                <goals><goal>test</goal></goals>
                <configuration>
                  <includes><include>**/*IT.java</include></includes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The launcher at the root runs the same package, as the folder target/quick/package. -->
    <profile>
      <id>quick</id>
      <activation><property><name>quick</name></property></activation>
      <properties>
        <package.name>package</package.name>
        <package.format>dir</package.format>
        <package.nested>false</package.nested>
      </properties>
    </profile>
  </profiles>
</project>
