namespace EtoDaemon.Access;

internal static class AccessFeature
{
    public static PhonePasses AddAccess(this WebApplicationBuilder builder, SettingsReader read)
    {
        var settings = new AccessSettings(read, builder.Configuration);
        var passes = new PhonePasses(read, settings);
        builder.Services.AddSingleton(settings).AddSingleton(passes);
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        return passes;
    }

    public static void UseAccess(this WebApplication app) => app.UseMiddleware<AccessGuard>();
}
