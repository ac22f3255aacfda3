using System.Globalization;
using Alcance.Domain;

namespace Alcance.Contracts;

internal static class FedBackMapping
{
    public static V1.FedBackPeriod ToMessage(FedBackPeriod period)
    {
        var message = new V1.FedBackPeriod { FromTime = $"{period.From:O}", ToTime = $"{period.To:O}", KnownTime = $"{period.Known:O}" };
        if (period.StartMinute is { } minute) message.StartMinute = minute;
        return message;
    }

    /// <summary>Refuses periods that feed-back cannot have written.</summary>
    public static List<FedBackPeriod> ToDomain(IList<V1.FedBackPeriod> messages)
    {
        static InputException Fault() => new("The city's fed_back is not as feed-back wrote it.", "fed_back");
        static DateTime Time(string text) =>
            DateTime.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.RoundtripKind, out var time)
            && time.Kind == DateTimeKind.Utc ? time : throw Fault();
        static FedBackPeriod Period(V1.FedBackPeriod each) =>
            new(Time(each.FromTime), Time(each.ToTime), Time(each.KnownTime), each.HasStartMinute ? each.StartMinute : null);
        List<FedBackPeriod> periods = [.. messages.Select(Period)];
        var sound = periods.Count <= FedBackPeriod.Most && periods.Zip(periods.Skip(1)).All(two => two.First.To <= two.Second.From)
            && periods.TrueForAll(period => period.From < period.To && period.StartMinute is null or (>= 0 and <= 1e15));
        return sound ? periods : throw Fault();
    }
}
