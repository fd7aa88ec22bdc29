using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EtoDaemon.Storage.Migrations
{
    /// <inheritdoc />
    internal sealed partial class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "event_heads",
                columns: table => new
                {
                    shop = table.Column<string>(type: "text", nullable: false),
                    last_event = table.Column<long>(type: "bigint", nullable: false),
                    last_received_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_event_heads", x => x.shop);
                });

            migrationBuilder.CreateTable(
                name: "events",
                columns: table => new
                {
                    shop = table.Column<string>(type: "text", nullable: false),
                    number = table.Column<long>(type: "bigint", nullable: false),
                    identity = table.Column<Guid>(type: "uuid", nullable: false),
                    source = table.Column<string>(type: "text", nullable: false),
                    id = table.Column<string>(type: "text", nullable: true),
                    type = table.Column<string>(type: "text", nullable: true),
                    time = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    time_is_local = table.Column<bool>(type: "boolean", nullable: false),
                    received_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    status = table.Column<string>(type: "text", nullable: false),
                    reason = table.Column<string>(type: "text", nullable: true),
                    warnings = table.Column<string>(type: "text", nullable: true),
                    trace_parent = table.Column<string>(type: "text", nullable: true),
                    body = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_events", x => new { x.shop, x.number });
                });

            migrationBuilder.CreateTable(
                name: "plans",
                columns: table => new
                {
                    shop = table.Column<string>(type: "text", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    created_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    as_of = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    stage = table.Column<string>(type: "text", nullable: false),
                    cause = table.Column<string>(type: "text", nullable: true),
                    makespan_hours = table.Column<double>(type: "double precision", nullable: false),
                    late_hours = table.Column<double>(type: "double precision", nullable: false),
                    changes = table.Column<int>(type: "integer", nullable: false),
                    json_gzip = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_plans", x => new { x.shop, x.version });
                });

            migrationBuilder.CreateTable(
                name: "replicas",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    host = table.Column<string>(type: "text", nullable: false),
                    expires_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_replicas", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "shops",
                columns: table => new
                {
                    shop = table.Column<string>(type: "text", nullable: false),
                    owner = table.Column<Guid>(type: "uuid", nullable: true),
                    revision = table.Column<long>(type: "bigint", nullable: false, defaultValue: 0L),
                    folded_event = table.Column<long>(type: "bigint", nullable: false, defaultValue: 0L),
                    plan_version = table.Column<long>(type: "bigint", nullable: false, defaultValue: 0L),
                    now = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    wake_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true),
                    search_pending = table.Column<bool>(type: "boolean", nullable: false, defaultValue: false),
                    search_time = table.Column<TimeSpan>(type: "interval", nullable: true),
                    name = table.Column<string>(type: "text", nullable: true),
                    time_zone = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_shops", x => x.shop);
                });

            migrationBuilder.CreateTable(
                name: "snapshots",
                columns: table => new
                {
                    shop = table.Column<string>(type: "text", nullable: false),
                    last_event = table.Column<long>(type: "bigint", nullable: false),
                    body = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_snapshots", x => new { x.shop, x.last_event });
                });

            migrationBuilder.CreateTable(
                name: "outbox",
                columns: table => new
                {
                    shop = table.Column<string>(type: "text", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    trace_parent = table.Column<string>(type: "text", nullable: true),
                    sent_at = table.Column<DateTime>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_outbox", x => new { x.shop, x.version });
                    table.ForeignKey(
                        name: "FK_outbox_plans_shop_version",
                        columns: x => new { x.shop, x.version },
                        principalTable: "plans",
                        principalColumns: new[] { "shop", "version" },
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_events_shop_identity",
                table: "events",
                columns: new[] { "shop", "identity" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_events_shop_status_number",
                table: "events",
                columns: new[] { "shop", "status", "number" },
                filter: "status <> 'applied'");

            migrationBuilder.CreateIndex(
                name: "IX_outbox_unsent",
                table: "outbox",
                columns: new[] { "shop", "version" },
                filter: "sent_at IS NULL");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "event_heads");

            migrationBuilder.DropTable(
                name: "events");

            migrationBuilder.DropTable(
                name: "outbox");

            migrationBuilder.DropTable(
                name: "replicas");

            migrationBuilder.DropTable(
                name: "shops");

            migrationBuilder.DropTable(
                name: "snapshots");

            migrationBuilder.DropTable(
                name: "plans");
        }
    }
}
