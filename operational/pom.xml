<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.hyperloss</groupId>
    <artifactId>hyperloss-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>hyperloss-operational</artifactId>
  <description>Forward: hypers, strategies, the explorer and the sampler</description>

  <dependencies>
    <dependency>
      <groupId>org.hyperloss</groupId>
      <artifactId>hyperloss-language</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>independent-engines</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <message>The engines' agreement is evidence only while they are independent.</message>
                  <excludes>
                    <exclude>org.hyperloss:hyperloss-semantics</exclude>
                  </excludes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
