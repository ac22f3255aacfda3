using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Alcance.Storage.Migrations;

/// <summary>Stored format 3.</summary>
[DbContext(typeof(AlcanceDb))]
[Migration("00000000000003_Dispatch")]
internal sealed class Dispatch : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.CreateTable(
            "event_batches",
            t => new
            {
                City = t.Column<string>(),
                Sequence = t.Column<long>(),
                Stored = t.Column<long>(),
                Kept = t.Column<bool>(),
                Events = t.Column<byte[]>(),
            },
            constraints: t => t.PrimaryKey("pk_event_batches", row => new { row.City, row.Sequence }));
        migrationBuilder.CreateIndex("ix_event_batches_age", "event_batches", ["City", "Kept", "Stored"]);
        migrationBuilder.CreateTable(
            "dispatch_snapshots",
            t => new { City = t.Column<string>(), Sequence = t.Column<long>(), Events = t.Column<byte[]>() },
            constraints: t => t.PrimaryKey("pk_dispatch_snapshots", row => row.City));
    }
}
