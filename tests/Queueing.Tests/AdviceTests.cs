using static Alcance.Queueing.Tests.Towns;

namespace Alcance.Queueing.Tests;

public class AdviceTests
{
    /// <summary>Three zones in a row with half, three tenths and a fifth of the calls. Each site covers its own alone.</summary>
    private static readonly Region Row = Of([0.5, 0.3, 0.2], [1, 12, 24], [12, 1, 12], [24, 12, 1]);

    private static readonly RelocationRules Half = new() { Busy = 0.5 };

    public static TheoryData<int> Cases => Seeds(20);

    [Fact]
    public void Coverage_is_what_can_be_worked_out_by_hand()
    {
        var coverage = new Adviser(Row, Half).Coverage(At(0, 0, 2), withZones: true);

        Assert.Equal(0.7, coverage.Share, 1e-12);
        Assert.Equal(0.5 * 0.75 + 0.2 * 0.5, coverage.Expected, 1e-12);
        Assert.Equal([(2, 1), (0, 12), (1, 1)], coverage.Zones.Select(zone => (zone.Units, zone.Minutes!.Value)));
        Assert.Equal(3, coverage.Types[0].FreeUnits);
    }

    [Fact]
    public void The_busy_fraction_is_by_default_half_the_load() =>
        Assert.Equal(0.5 * (1 - 1.0 / 6), new Adviser(Row, new()).Coverage(At(0), false).Expected, 1e-12);

    [Fact]
    public void A_call_gets_the_nearest_units_and_of_two_as_near_the_one_missed_least()
    {
        var responders = new Adviser(Row, Half).ForCall(At(0, 2, 1), zone: 1, type: null, count: 3);

        Assert.Equal([("u2", true), ("u1", false), ("u0", false)], responders.Select(r => (r.Unit.Id, r.WithinStandard)));
        Assert.Equal([0.15, 0.1, 0.25], responders.Select(r => Math.Round(r.CoverageCost, 9)));
    }

    [Fact]
    public void No_free_units_is_an_answer()
    {
        var adviser = new Adviser(Row, Half);

        Assert.Equal(0, adviser.Coverage([], true).Expected);
        Assert.All(adviser.Coverage([], true).Zones, zone => Assert.Null(zone.Minutes));
        Assert.Empty(adviser.ForCall([], 0, null, 3));
        Assert.Empty(adviser.MoveUps([]));
    }

    [Fact]
    public void A_move_up_says_what_it_gains_and_the_rules_hold_it_back()
    {
        var move = Assert.Single(new Adviser(Row, Half).MoveUps(At(1)));

        Assert.Equal((0, 13), (move.To, move.Minutes));
        Assert.Equal(0.1, move.Gain, 1e-12);
        Assert.Equal(
            "From s0 it covers zone z0 (50 % of calls), which no other free unit does. It leaves zone z1 (30 % of calls) uncovered.",
            move.Reason);
        Assert.Empty(new Adviser(Row, Half with { MinGain = 0.11 }).MoveUps(At(1)));
        Assert.Empty(new Adviser(Row, Half with { MaxDriveMinutes = 12 }).MoveUps(At(1)));
        Assert.Empty(new Adviser(Row, Half with { MaxMoveUps = 2 }).MoveUps([new("u", 0, 1) { MoveUps = 2 }]));
        Assert.Empty(new Adviser(Row, Half with { Bases = ["s1", "s2"] }).MoveUps(At(1)));
    }

    [Fact]
    public void A_far_base_must_gain_enough_to_pay_for_the_drive()
    {
        // From z2, s0 gains 0.25 in 24 minutes, s1 0.15 in 12, and s2 0.1 in 1.
        IdleUnit[] freed = [new("u", 0) { Zone = 2 }];

        Assert.Equal((0, 0.25), new Adviser(Row, Half).ForFreed(freed, 0) is { } move ? (move.To, move.Gain) : default);
        Assert.Equal(2, new Adviser(Row, Half with { DriveDiscount = 0.04 }).ForFreed(freed, 0)!.To);
    }

    [Fact]
    public void A_full_site_takes_no_more()
    {
        var small = Row with { City = Row.City with { Sites = [.. Row.City.Sites.Select(site => site with { Capacity = 1 })] } };
        var busy = new RelocationRules { Busy = 0.9, DriveDiscount = 0 };

        Assert.Equal(0, new Adviser(Row, busy).ForFreed(At(0, 2), 1)!.To);
        Assert.Equal(1, new Adviser(small, busy).ForFreed(At(0, 2), 1)!.To);
        Assert.Null(new Adviser(small, busy with { Bases = ["s0"] }).ForFreed(At(0, 2), 1));
    }

    [Fact]
    public void A_unit_travels_from_where_it_is_and_counts_at_its_base_unless_that_is_beyond_the_longest_drive()
    {
        var adviser = new Adviser(Row, Half with { MaxDriveMinutes = 30 });
        IdleUnit[] units = [new("driving", 0, 0) { Zone = 2, Position = new(1, 1) }, new("freed", 0)];

        Assert.Equal(25, Assert.Single(adviser.ForCall(units, 0, null, 3)).Minutes, 1.0);
        Assert.Equal((1, null), (adviser.ForFreed(units, 1)!.To, adviser.ForFreed(units, 1)!.Minutes));
        Assert.Equal(0, new Adviser(Row, Half with { MaxDriveMinutes = 20 }).ForFreed(units, 1)!.To);
    }

    [Fact]
    public void A_position_gets_the_minutes_of_its_distance()
    {
        GeoPoint[] places = [new(-22.9, -43.2), new(-22.8, -43.2), new(-22.85, -43.3)];
        var city = Row.City with
        {
            Zones = [.. Row.City.Zones.Select((zone, index) => zone with { Location = places[index] })],
            Sites = [.. Row.City.Sites.Select((site, index) => site with { Location = places[index] })],
        };
        var adviser = new Adviser(new(city, Matrix.From(3, 3, (zone, site) => 2 * places[zone].KilometresTo(places[site]))), Half);
        var position = new GeoPoint(-22.87, -43.22);

        double Minutes(int zone) => adviser.ForCall([new("u", 0) { Position = position }], zone, null, 1)[0].Minutes;
        Assert.All(Enumerable.Range(0, 3), zone => Assert.Equal(2 * position.KilometresTo(places[zone]), Minutes(zone), 0.05));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_freed_unit_and_the_first_move_up_are_the_best_of_all_that_could_be_tried(int seed)
    {
        var random = new Random(seed);
        var region = Towns.Random(random, zones: 15, sites: 7);
        var adviser = new Adviser(region, new() { Busy = 0.4, MinGain = 0, MaxDriveMinutes = 1_000, DriveDiscount = 0 });
        var units = Enumerable.Range(0, 5).Select(unit => new IdleUnit($"u{unit}", random.Next(2), random.Next(7))).ToList();
        int Covering(IEnumerable<IdleUnit> free, int type, int zone) =>
            free.Count(unit => unit.Type == type && region.Times[zone, unit.Site!.Value] <= region.City.Fleet[type].StandardMinutes);
        double ExpectedCalls(IEnumerable<IdleUnit> free, int type) =>
            region.City.Zones.Index().Sum(zone => zone.Item.CallsByType[type] * (1 - Math.Pow(0.4, Covering(free, type, zone.Index))));
        double Expected(IEnumerable<IdleUnit> free) => (ExpectedCalls(free, 0) + ExpectedCalls(free, 1)) / region.City.Weights().Sum();
        double Best(IdleUnit moved) =>
            Enumerable.Range(0, 7).Max(site => Expected(units.Select(unit => unit == moved ? unit with { Site = site } : unit)));

        Assert.Equal(Expected(units), adviser.Coverage(units, false).Expected, 1e-12);
        Assert.Equal(Best(units[0]) - Expected(units.Skip(1)), adviser.ForFreed(units, 0)!.Gain, 1e-12);
        var moves = adviser.MoveUps(units);
        Assert.Equal(units.Max(Best) - Expected(units), moves.Count > 0 ? moves[0].Gain : 0, 1e-12);
        var after = units.Select(unit => unit with { Site = moves.SingleOrDefault(move => move.Unit == unit)?.To ?? unit.Site });
        Assert.Equal(Expected(after) - Expected(units), moves.Sum(move => move.Gain), 1e-12);
    }

    [Fact]
    public void Bad_rules_are_refused_by_field()
    {
        static string Field(Region region, RelocationRules rules) => Assert.Throws<InputException>(() => new Adviser(region, rules)).Field;

        Assert.Equal("rules.bases", Field(Row, new() { Bases = ["nowhere"] }));
        Assert.Equal("rules.busy", Field(Row, new() { Busy = 1 }));
        Assert.Equal("rules.min_gain", Field(Row, new() { MinGain = double.NaN }));
        Assert.Equal("rules.max_drive_minutes", Field(Row, new() { MaxDriveMinutes = -1 }));
        Assert.Equal("rules.max_move_ups", Field(Row, new() { MaxMoveUps = -1 }));
        Assert.Equal("rules.busy", Field(Row with { City = Row.City with { PeriodDays = null } }, new()));
    }

    private static IdleUnit[] At(params int[] sites) => [.. sites.Select((site, unit) => new IdleUnit($"u{unit}", 0, site))];
}
