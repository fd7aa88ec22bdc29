using Quartz;

namespace EtoDaemon.Replanning;

internal static class ReplanningFeature
{
    public static void AddReplanning(this WebApplicationBuilder builder, ServeSettings settings)
    {
        builder.Services
            .AddSingleton<OwnedShops>()
            .AddSingleton<SearchSlots>()
            .AddSingleton<Alarms>()
            .AddSingleton<ShopServices>()
            .AddSingleton<ShopReader>()
            .AddSingleton<WhatIfSlots>()
            .AddSingleton<WhatIf>()
            .AddSingleton<WhatIfRemedies>()
            .AddSingleton<Previews>()
            .AddHostedService<Coordinator>()
            .AddHostedService<HintListener>();

        // Triggers live in memory: each follows from a shop's plan and events, so whoever takes the shop over sets it again.
        builder.Services.AddQuartz(quartz =>
        {
            quartz.AddJob<AlarmJob>(job => job.WithIdentity(Alarms.Job).StoreDurably());
            quartz.Every<PruneJob>(settings.PruneEvery);
            if (settings.Clock == ClockKind.Wall && settings.DeepSearch > TimeSpan.Zero)
            {
                quartz.Every<DeepSearchJob>(TimeSpan.FromSeconds(Math.Clamp(settings.DeepSearchAfter.TotalSeconds / 6, 1, 300)));
            }
        });
        builder.Services.AddQuartzHostedService();
    }

    private static void Every<TJob>(this IQuartzBuilder quartz, TimeSpan interval)
        where TJob : class, IJob =>
        quartz.ScheduleJob<TJob>(trigger => trigger
            .WithIdentity(typeof(TJob).Name)
            .StartAt(DateTimeOffset.UtcNow.AddSeconds(Math.Min(interval.TotalSeconds, 60)))
            .WithSimpleSchedule(schedule => schedule.WithInterval(interval).RepeatForever()));
}
