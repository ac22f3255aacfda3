using Alcance.V1;

namespace Alcance.Coordinator.Dispatch;

/// <summary>Stores advice before it is given, so that a response to it always finds it.</summary>
internal static class AdviceRecord
{
    public static List<Advice> Open(StoredFacts record, DispatchSetup at) =>
        record.Facts.OpenAdvice(DateTime.UtcNow, at.Units(record.Facts, DateTime.UtcNow)).FindAll(at.Knows);

    /// <remarks>
    /// Open advice that is given again keeps its id, and any other about the same call or unit is withdrawn. So is all that events have
    /// overtaken, which would else open again once its unit is free.
    /// </remarks>
    public static async Task<AdviceList> Give(StoredFacts record, DispatchSetup at, List<Advice> advice, bool replacesMoveUps = false)
    {
        var (open, now) = (Open(record, at), EventTimes.Text(DateTime.UtcNow));
        foreach (var one in advice)
        {
            var same = open.Find(earlier => AdviceFacts.Agree(earlier, one));
            (one.Id, one.Time) = (same?.Id ?? Guid.CreateVersion7().ToString("N"), same?.Time ?? now);
        }

        bool Stays(Advice earlier) =>
            !(replacesMoveUps && earlier.Kind == AdviceFacts.MoveUp) && !advice.Exists(one => AdviceFacts.AreRivals(earlier, one));
        var kept = open.Where(Stays).Concat(advice).Select(one => one.Id);
        var closed = record.Facts.Unanswered(DateTime.UtcNow).ExceptBy(kept, one => one.Id);
        await record.Write(
        [
            .. closed.Select(earlier => new Event { Time = now, Withdrawn = new() { Advice = earlier.Id } }),
            .. advice.Where(one => !record.Facts.HasAdvice(one.Id)).Select(one => new Event { Time = now, Advice = one }),
        ]);
        return new() { Advice = { advice } };
    }
}
