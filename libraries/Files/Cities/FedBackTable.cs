using System.Globalization;
using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

/// <summary>Which calls of live dispatch a city holds. It goes with the city, so that none is counted again after an export.</summary>
internal static class FedBackTable
{
    public const string Name = "fed-back";

    public static List<FedBackPeriod> Read(InputFile file, ReadOptions options)
    {
        using var table = new Table(file, options, "from_time");
        var (from, to, known) = (table.Require("from_time"), table.Require("to_time"), table.Require("known_time"));
        var minute = table.Require("start_minute", Holds.Measure);
        DateTime Time(Column column) =>
            DateTime.TryParseExact(table.Text(column), "O", CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var time)
            && time.Kind == DateTimeKind.Utc
                ? time
                : throw table.Fault(column, $"{table.Quoted(column)} is not a time as feed-back wrote it. Export this table again.");

        List<FedBackPeriod> periods = [];
        while (table.Next())
        {
            table.CheckRoom(periods.Count, FedBackPeriod.Most, "rows");
            var period = new FedBackPeriod(Time(from), Time(to), Time(known), table.OptionalNumber(minute));
            if (period.To <= period.From || period.From < periods.LastOrDefault()?.To)
            {
                throw table.Fault("the periods are not in order of time. Export this table again.");
            }

            periods.Add(period);
        }

        return periods;
    }

    public static void Write(Stream stream, IReadOnlyList<FedBackPeriod> periods) => Csv.Write(
        stream,
        ["from_time", "to_time", "known_time", "start_minute"],
        periods.Select(object?[] (period) => [$"{period.From:O}", $"{period.To:O}", $"{period.Known:O}", period.StartMinute]));
}
