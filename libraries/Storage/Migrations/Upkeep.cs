using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Alcance.Storage.Migrations;

/// <summary>Stored format 5: versions share their large parts, and changes are recorded. Earlier releases can run on beside it.</summary>
[DbContext(typeof(AlcanceDb))]
[Migration("00000000000005_Upkeep")]
internal sealed class Upkeep : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<string>("Shared", "city_parts", nullable: true);
        migrationBuilder.CreateIndex("ix_city_parts_shared", "city_parts", "Shared");
        migrationBuilder.CreateTable(
            "shared_parts",
            t => new { Key = t.Column<string>(), Uses = t.Column<long>(), Content = t.Column<byte[]>() },
            constraints: t => t.PrimaryKey("pk_shared_parts", row => row.Key));
        migrationBuilder.CreateTable(
            "changes",
            t => new { City = t.Column<string>(), Made = t.Column<long>(), Content = t.Column<byte[]>() },
            constraints: t => t.PrimaryKey("pk_changes", row => new { row.City, row.Made }));
        migrationBuilder.CreateTable(
            "marks",
            t => new { Name = t.Column<string>(), Time = t.Column<long>() },
            constraints: t => t.PrimaryKey("pk_marks", row => row.Name));
    }
}
