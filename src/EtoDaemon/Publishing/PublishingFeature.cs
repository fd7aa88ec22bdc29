namespace EtoDaemon.Publishing;

internal static class PublishingFeature
{
    public static void AddPublishing(this WebApplicationBuilder builder) =>
        builder.Services
            .AddSingleton<PlanFeed>()
            .AddSingleton<Backlog>()
            .AddSingleton<PlanKeeper>()
            .AddHostedService(services => services.GetRequiredService<PlanKeeper>())
            .AddSingleton<Broker>()
            .AddHostedService(services => services.GetRequiredService<Broker>());
}
