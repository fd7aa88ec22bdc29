using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EtoDaemon.Storage.Migrations
{
    /// <inheritdoc />
    internal sealed partial class RulesOfEarlierReleases : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<int>(
                name: "rules_version",
                table: "shops",
                type: "integer",
                nullable: false,
                defaultValue: 1);

            migrationBuilder.AddColumn<bool>(
                name: "grandfathered",
                table: "events",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            // These are the two types that a newer rule could reject.
            migrationBuilder.Sql(
                "UPDATE events SET grandfathered = true WHERE status = 'applied' AND type IN ('eto.order.placed', 'eto.task.added')");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "rules_version",
                table: "shops");

            migrationBuilder.DropColumn(
                name: "grandfathered",
                table: "events");
        }
    }
}
