using EtoDaemon.Shared;

namespace EtoDaemon.Access;

internal static class AccessFeature
{
    public static void AddAccess(this WebApplicationBuilder builder, SettingsReader read)
    {
        builder.Services.AddSingleton(new AccessSettings(read, builder.Configuration));
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
    }

    public static void UseAccess(this WebApplication app) => app.UseMiddleware<AccessGuard>();
}
