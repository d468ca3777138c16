<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.solarqc</groupId>
    <artifactId>solarqc</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qc-checks</artifactId>
  <name>solarqc checks</name>
  <description>The science: sun, clear sky, checks and schemes. No I/O, no Kafka, no clock.</description>

  <dependencies>
    <dependency>
      <groupId>org.solarqc</groupId>
      <artifactId>model</artifactId>
    </dependency>
    <dependency>
      <groupId>net.e175.klaus</groupId>
      <artifactId>solarpositioning</artifactId>
    </dependency>
    <dependency>
      <groupId>org.solarqc</groupId>
      <artifactId>model</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
