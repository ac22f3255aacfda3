using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Alcance.Storage.Migrations;

/// <summary>Stored format 1. No column names a store type, so each provider picks its own.</summary>
[DbContext(typeof(AlcanceDb))]
[Migration("00000000000001_CitiesAndStudies")]
internal sealed class CitiesAndStudies : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.CreateTable(
            "city_versions",
            t => new
            {
                City = t.Column<string>(),
                Version = t.Column<string>(),
                Upload = t.Column<string>(),
                Uploaded = t.Column<long>(),
                Summary = t.Column<byte[]>(),
            },
            constraints: t => t.PrimaryKey("pk_city_versions", row => new { row.City, row.Version }));
        migrationBuilder.CreateTable(
            "city_parts",
            t => new { Upload = t.Column<string>(), Position = t.Column<int>(), Kind = t.Column<int>(), Content = t.Column<byte[]>() },
            constraints: t => t.PrimaryKey("pk_city_parts", row => new { row.Upload, row.Position }));
        migrationBuilder.CreateTable(
            "studies",
            t => new
            {
                City = t.Column<string>(),
                Id = t.Column<string>(),
                Created = t.Column<long>(),
                Running = t.Column<bool>(),
                Summary = t.Column<byte[]>(),
                Result = t.Column<byte[]>(nullable: true),
            },
            constraints: t => t.PrimaryKey("pk_studies", row => new { row.City, row.Id }));
        migrationBuilder.CreateIndex("ix_studies_created", "studies", ["City", "Created"]);
        migrationBuilder.CreateTable(
            "jobs",
            t => new
            {
                City = t.Column<string>(),
                Study = t.Column<string>(),
                Key = t.Column<string>(),
                Proof = t.Column<string>(nullable: true),
                Outcome = t.Column<byte[]>(),
            },
            constraints: t => t.PrimaryKey("pk_jobs", row => new { row.City, row.Study, row.Key }));
        migrationBuilder.CreateIndex("ix_jobs_proof", "jobs", ["City", "Proof"]);
        migrationBuilder.CreateTable(
            "clusters",
            t => new { Cluster = t.Column<string>(), Version = t.Column<int>() },
            constraints: t => t.PrimaryKey("pk_clusters", row => row.Cluster));
        migrationBuilder.CreateTable(
            "silos",
            t => new
            {
                Cluster = t.Column<string>(),
                Address = t.Column<string>(),
                Name = t.Column<string>(),
                Host = t.Column<string>(),
                Status = t.Column<int>(),
                Suspects = t.Column<string>(),
                Started = t.Column<long>(),
                Alive = t.Column<long>(),
            },
            constraints: t => t.PrimaryKey("pk_silos", row => new { row.Cluster, row.Address }));
        migrationBuilder.CreateTable(
            "reminders",
            t => new
            {
                Grain = t.Column<string>(),
                Name = t.Column<string>(),
                GrainHash = t.Column<long>(),
                Start = t.Column<long>(),
                Period = t.Column<long>(),
                Tag = t.Column<string>(),
            },
            constraints: t => t.PrimaryKey("pk_reminders", row => new { row.Grain, row.Name }));
    }
}
