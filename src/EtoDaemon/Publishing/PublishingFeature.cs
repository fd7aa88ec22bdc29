namespace EtoDaemon.Publishing;

internal static class PublishingFeature
{
    public static void AddPublishing(this WebApplicationBuilder builder) =>
        builder.Services
            .AddSingleton<PlanFeed>()
            .AddSingleton<Broker>()
            .AddHostedService(services => services.GetRequiredService<Broker>());
}
