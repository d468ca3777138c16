# From the project's root: docker build --file docker/Dockerfile --tag solarqc .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -Dquick -DskipTests --projects app --also-make package \
    && cp -r app/target/release /image \
    && cp docker/image/solarqc-healthy /image/bin/ \
    && chmod -R a+rX /image

# Not Alpine: the native libraries of the serial ports are built for glibc.
FROM eclipse-temurin:17-jre
RUN groupadd --gid 10001 solarqc \
    && useradd --uid 10001 --gid 10001 --home-dir /data --no-create-home solarqc \
    && install -d -o solarqc -g solarqc /data
COPY --from=build /image /opt/solarqc
ENV PATH=/opt/solarqc/bin:$PATH
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=10s --start-period=2m CMD ["solarqc-healthy", "8080"]
ENTRYPOINT ["solarqc"]
CMD ["run", "--config", "/etc/solarqc/solarqc.yaml", "--data-dir", "/data"]
