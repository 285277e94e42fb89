<?xml version="1.0" encoding="UTF-8"?>
<!-- Names the Neo4j that Spits starts where there is no Docker engine. Maven fetches it on the user's machine: it is
     GPL software, runs as its own process, and is never part of Spits. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>spits</groupId>
  <artifactId>private-neo4j</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>5.26.30</version>
    </dependency>
  </dependencies>
</project>
