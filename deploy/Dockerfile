# From the root of the checkout: docker build --file deploy/Dockerfile --tag etodaemon:0.2.0 .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1
WORKDIR /source
COPY . .
RUN dotnet publish src/EtoDaemon --configuration Release --output /app --disable-build-servers

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY deploy/ready /app/ready
# The base image's user "app". A number lets Kubernetes verify runAsNonRoot.
USER 1654
# Every interface of the container, so the daemon needs Eto__WriteToken or Eto__ReadToken to start.
ENV ASPNETCORE_URLS=http://+:8080 ASPNETCORE_HTTP_PORTS= DOTNET_EnableDiagnostics=0
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["bash", "/app/ready", "8080"]
ENTRYPOINT ["/app/eto"]
CMD ["serve"]
