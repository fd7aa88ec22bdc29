using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EtoDaemon.Storage.Migrations
{
    /// <inheritdoc />
    internal sealed partial class NotedEvents : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateIndex(
                name: "IX_events_noted",
                table: "events",
                columns: new[] { "shop", "number" },
                filter: "status = 'applied' AND reason IS NOT NULL");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_events_noted",
                table: "events");
        }
    }
}
