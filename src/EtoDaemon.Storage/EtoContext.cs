using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace EtoDaemon.Storage;

internal sealed class EtoContext(DbContextOptions<EtoContext> options) : DbContext(options)
{
    public DbSet<EventHeadRow> EventHeads => Set<EventHeadRow>();

    public DbSet<EventRow> Events => Set<EventRow>();

    public DbSet<ShopRow> Shops => Set<ShopRow>();

    public DbSet<PlanRow> Plans => Set<PlanRow>();

    public DbSet<OutboxRow> Outbox => Set<OutboxRow>();

    public static DbContextOptions<EtoContext> Options(NpgsqlDataSource source) =>
        new DbContextOptionsBuilder<EtoContext>().UseNpgsql(source).UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking).Options;

    /// <summary>The stored word for a status, which must outlive any renaming in the code.</summary>
    public static string NameOf(EventStatus status) => status switch
    {
        EventStatus.Applied => "applied",
        EventStatus.Waiting => "waiting",
        _ => "rejected",
    };

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<EventHeadRow>().ToTable("event_heads").HasKey(row => row.Shop);
        modelBuilder.Entity<EventRow>(events =>
        {
            events.ToTable("events").HasKey(row => new { row.Shop, row.Number });
            events.HasIndex(row => new { row.Shop, row.Identity }).IsUnique();
            events.HasIndex(row => new { row.Shop, row.Status, row.Number }).HasFilter("status <> 'applied'");
            events.HasIndex(row => new { row.Shop, row.Number }, "IX_events_noted").HasFilter("status = 'applied' AND reason IS NOT NULL");
            events.Property(row => row.Grandfathered).HasDefaultValue(false);
            events.Property(row => row.Status).HasConversion(status => NameOf(status), name => Enum.Parse<EventStatus>(name, true));
        });
        modelBuilder.Entity<ShopRow>(shops =>
        {
            shops.ToTable("shops").HasKey(row => row.Shop);
            shops.Property(row => row.Revision).HasDefaultValue(0);
            shops.Property(row => row.FoldedEvent).HasDefaultValue(0);
            shops.Property(row => row.PlanVersion).HasDefaultValue(0);
            shops.Property(row => row.RulesVersion).HasDefaultValue(1);
            shops.Property(row => row.SearchPending).HasDefaultValue(false);
        });
        modelBuilder.Entity<PlanRow>().ToTable("plans").HasKey(row => new { row.Shop, row.Version });
        modelBuilder.Entity<OutboxRow>(outbox =>
        {
            outbox.ToTable("outbox").HasKey(row => new { row.Shop, row.Version });
            outbox.HasOne<PlanRow>().WithOne().HasForeignKey<OutboxRow>(row => new { row.Shop, row.Version });
            outbox.HasIndex(row => new { row.Shop, row.Version }, "IX_outbox_unsent").HasFilter("sent_at IS NULL");
        });
        modelBuilder.Entity<SnapshotRow>().ToTable("snapshots").HasKey(row => new { row.Shop, row.LastEvent });
        modelBuilder.Entity<ReplicaRow>().ToTable("replicas");

        foreach (var property in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
        {
            property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
        }
    }
}

/// <summary>For <c>dotnet ef migrations add</c>, which connects to nothing.</summary>
internal sealed class DesignTimeContext : IDesignTimeDbContextFactory<EtoContext>
{
    public EtoContext CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<EtoContext>().UseNpgsql().Options);
}
