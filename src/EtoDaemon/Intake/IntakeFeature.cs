namespace EtoDaemon.Intake;

internal static class IntakeFeature
{
    public static void AddIntake(this WebApplicationBuilder builder) =>
        builder.Services
            .AddSingleton<EventIntake>()
            .AddSingleton<EventStoring>()
            .AddSingleton<EventConsumer>()
            .AddSingleton<GroupCommit>()
            .AddHostedService(services => services.GetRequiredService<GroupCommit>())
            .AddHostedService<IntakeBus>();
}
