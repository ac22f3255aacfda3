using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Alcance.Storage.Migrations;

/// <summary>Stored format 2: saved scenarios.</summary>
[DbContext(typeof(AlcanceDb))]
[Migration("00000000000002_Scenarios")]
internal sealed class Scenarios : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.CreateTable(
        "scenarios",
        t => new { City = t.Column<string>(), Id = t.Column<string>(), Saved = t.Column<long>(), Content = t.Column<byte[]>() },
        constraints: t => t.PrimaryKey("pk_scenarios", row => new { row.City, row.Id }));
}
