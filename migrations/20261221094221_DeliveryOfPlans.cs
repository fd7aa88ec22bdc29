using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace EtoDaemon.Storage.Migrations
{
    /// <inheritdoc />
    internal sealed partial class DeliveryOfPlans : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "delivery",
                table: "outbox",
                type: "text",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "delivery",
                table: "outbox");
        }
    }
}
