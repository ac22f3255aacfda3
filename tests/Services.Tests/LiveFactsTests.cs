using Alcance.Coordinator.Dispatch;
using CsCheck;

namespace Alcance.Services.Tests;

public sealed class LiveFactsTests
{
    private static readonly DateTime Start = new(2030, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly string[] Units = ["a", "b", "c"];

    /// <summary>Few instants, so that many events share one.</summary>
    private static readonly Gen<V1.Event> Events = Gen.Select(
        Gen.Int[0, 20],
        Gen.Int[0, 2].Select(unit => Units[unit]),
        Gen.Int[0, 8],
        Gen.Int[0, 2],
        (minute, unit, kind, which) => At(minute, kind switch
        {
            0 => new() { ShiftStart = new() { Unit = unit, Code = "available", Site = $"s{which}" } },
            1 => new() { ShiftEnd = new() { Unit = unit } },
            2 => new() { Status = new() { Unit = unit, Lat = which, Lon = 1 } },
            3 => new() { Status = new() { Unit = unit, Site = $"s{which}" } },
            4 => new() { Response = new() { Advice = $"move {unit}", Taken = which > 0 } },
            5 => new() { Status = new() { Unit = unit, Code = "busy", Phase = which > 0 ? "on-scene" : "to-scene", Call = $"c{which}" } },
            6 => new() { Call = Call(unit, which) },
            _ => new() { Status = new() { Unit = unit, Code = which > 0 ? "busy" : "available" } },
        }));

    [Fact]
    public void A_feed_that_repeats_and_reorders_gives_the_state_of_the_clean_feed_and_so_does_a_snapshot() =>
        Gen.Select(Events.Array[0, 60], Gen.Int).Sample(
            (feed, seed) =>
            {
                var random = new Random(seed);
                var clean = Fed(feed.OrderBy(happened => happened.Time, StringComparer.Ordinal));
                var dirty = feed.SelectMany(happened => Enumerable.Repeat(happened.Clone(), random.Next(1, 4))).ToArray();
                random.Shuffle(dirty);
                var restored = new LiveFacts();
                foreach (var happened in clean.Essence()) restored.Apply(happened);

                var now = Start.AddMinutes(22);
                Assert.Equal(clean.Units(now), Fed(dirty).Units(now));
                Assert.Equal(clean.Units(now), restored.Units(now));
                Assert.All([Fed(dirty), restored], other => Assert.Equal(Units.Select(clean.Call), Units.Select(other.Call)));
                Assert.Equal(clean.LatestAdvice([]), Fed(dirty).LatestAdvice([]));
                Assert.All(clean.Units(now).Where(unit => unit.Status != "off-duty"), unit =>
                {
                    var heard = feed.Where(happened => (happened.Status ?? happened.ShiftStart ?? happened.ShiftEnd)?.Unit == unit.Id)
                        .Select(happened => EventTimes.Of(happened.Time)).ToList();
                    Assert.Equal(heard.Count > 0 && (now - heard.Max()).TotalSeconds > 300, unit.Stale);
                });
            },
            seed: "0000000000b1",
            iter: 500,
            threads: 1);

    [Fact]
    public void Each_fact_is_its_own_latest_event()
    {
        var unit = Fed(
        [
            At(9, new() { Status = new() { Unit = "a", Lat = 5, Lon = 6 } }),
            At(4, new() { Status = new() { Unit = "a", Code = "busy", Lat = 1, Lon = 2 } }),
            At(4, new() { Status = new() { Unit = "a", Code = "available" } }),
            At(3, new() { Response = new() { Advice = "move a", Taken = true } }),
            At(1, new() { ShiftStart = new() { Unit = "a", Code = "available", Site = "s1" } }),
        ]).Units(Start.AddMinutes(10))[0];
        Assert.Equal(("busy", "s1", 5, 6, 1, false), (unit.Status, unit.Site, unit.Lat, unit.Lon, unit.MoveUps, unit.Stale));
    }

    [Fact]
    public void A_handover_at_one_instant_leaves_the_unit_on_duty_with_a_fresh_crew()
    {
        var units = Fed(
        [
            At(3, new() { Response = new() { Advice = "move a", Taken = true } }),
            At(8, new() { ShiftStart = new() { Unit = "a", Code = "available" } }),
            At(8, new() { ShiftEnd = new() { Unit = "a" } }),
            At(8, new() { ShiftEnd = new() { Unit = "b" } }),
        ]).Units(Start.AddMinutes(10));
        Assert.Equal([("available", 0), ("off-duty", 0), ("unknown", 0)], units.Select(unit => (unit.Status, unit.MoveUps)));
    }

    [Fact]
    public void A_job_is_timed_from_the_first_report_of_its_phase_however_often_that_is_repeated()
    {
        V1.Event Busy(int minute, string phase) => At(minute, new() { Status = new() { Unit = "a", Code = "busy", Phase = phase } });
        var unit = Fed([Busy(1, "to-scene"), .. Enumerable.Range(5, 200).Select(minute => Busy(minute, "on-scene"))])
            .Units(Start.AddMinutes(205))[0];
        Assert.Equal(("on-scene", Start.AddMinutes(5)), (unit.Phase, EventTimes.Of(unit.SinceTime)));
    }

    [Theory]
    [InlineData(9, "available", "s0", true)]
    [InlineData(11, "available", "s0", false)]
    [InlineData(9, "busy", "s0", false)]
    [InlineData(9, "available", "s2", false)]
    public void A_move_up_is_open_for_ten_minutes_while_its_unit_is_free_at_the_same_base(int minute, string code, string site, bool open)
    {
        var (facts, now) = (Fed([At(minute, new() { Status = new() { Unit = "a", Code = code, Site = site } })]), Start.AddMinutes(minute));
        Assert.Equal(open ? ["move a"] : [], facts.OpenAdvice(now, facts.Units(now)).Select(advice => advice.Id));
    }

    private static V1.CallReport Call(string id, int which)
    {
        var call = new V1.CallReport { Id = id, Zone = $"z{which}", ReceiveTime = EventTimes.Text(Start.AddSeconds(which)) };
        return which == 0 ? call : which == 1 ? new(call) { ServiceMinutes = 30 } : new(call) { Priority = "red" };
    }

    private static V1.Event At(int minute, V1.Event happened) => new(happened) { Time = EventTimes.Text(Start.AddMinutes(minute)) };

    private static LiveFacts Fed(IEnumerable<V1.Event> feed)
    {
        var facts = new LiveFacts();
        facts.Apply(At(
            0,
            new() { Settings = new() { Units = { Units.Select(unit => new V1.RosterUnit { Id = unit, Type = "unit", Home = "s0" }) } } }));
        foreach (var unit in Units)
        {
            var advice = new V1.Advice { Id = $"move {unit}", Kind = AdviceFacts.MoveUp, Relocation = new() { Unit = unit, From = "s0" } };
            facts.Apply(At(0, new() { Advice = advice }));
        }

        foreach (var happened in feed) facts.Apply(happened);
        return facts;
    }
}
