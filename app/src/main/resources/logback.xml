<!-- The terminal gets solarqc's own lines only. The service adds a file in its data folder for the libraries'. -->
<configuration>
  <appender name="terminal" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
      <level>INFO</level>
    </filter>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ssX,UTC}  %replace(%msg){'\p{Cc}', ' '}%nopex%n</pattern>
    </encoder>
  </appender>
  <logger name="org.solarqc" level="DEBUG">
    <appender-ref ref="terminal"/>
  </logger>
  <logger name="io.moquette" level="ERROR"/>
  <root level="WARN"/>
</configuration>
