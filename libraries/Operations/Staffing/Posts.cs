namespace Alcance.Operations;

/// <summary>Gives duties their bases: where nothing says where they stand, or where a layout says where they should.</summary>
/// <remarks>Posts are ranked by what each adds to those before it, and a duty takes the best one that is empty while it lasts.</remarks>
internal sealed class Posts(City city, TravelMap map)
{
    private const int MostCandidates = 1_000;
    private const double SlotMinutes = 30;

    /// <summary>A post counts as empty for a duty if it is taken for no more than this share of it.</summary>
    private const double Overlap = 0.15;

    private readonly SiteRanking ranking = new(city, map);

    /// <summary>Whether duties with no base stand at those of today's layout.</summary>
    public static bool FollowLayout(City city) => city is { Current: not null, Operations.FollowsLayout: true };

    /// <summary>The roster with a base for each duty that has none.</summary>
    public Roster Assume(Roster roster)
    {
        var sites = Assume([.. roster.Duties.Select(duty => new Turn(duty.Type, duty.Site, [.. duty.Turns()]))], Week.Minutes);
        return new([.. roster.Duties.Zip(sites, (duty, site) => duty with { Site = site })]);
    }

    public Staffing Assume(Staffing staffing)
    {
        if (staffing.Spells.All(spell => spell.Site is not null)) return staffing;
        var turns = Array.ConvertAll(staffing.Spells, spell => new Turn(spell.Type, spell.Site, [(spell.From, spell.To)]));
        var sites = Assume(turns, staffing.Spells.Max(spell => spell.To) + SlotMinutes);
        return new(staffing.Units, [.. staffing.Spells.Zip(sites, (spell, site) => spell with { Site = site })]);
    }

    /// <summary>The same duties on a layout's bases. A vehicle stays where it is if the layout still has a place for it there.</summary>
    /// <remarks>Units that the layout has beyond the fleet's are on duty day and night, and those that it lacks are withdrawn.</remarks>
    public Roster Move(Roster roster, Layout layout)
    {
        var vehicles = roster.Duties.GroupBy(duty => (duty.Unit, duty.Type, duty.Site)).Select(same => same.ToList()).ToList();
        var names = roster.Duties.Select(duty => duty.Unit).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var ranked = Ranked(layout);
        List<Duty> duties = [];
        foreach (var (type, fleet) in city.Fleet.Index())
        {
            var own = vehicles.FindAll(vehicle => vehicle[0].Type == type);
            var change = layout.UnitsOf(type) - Math.Max(fleet.Units, city.Current?.UnitsOf(type) ?? 0);
            var posts = ranked.Where(place => place.Type == type).Select(place => new Post(place.Site, Week.Minutes)).ToList();
            if (posts.Count == 0) continue;
            var unused = Enumerable.Range(1, int.MaxValue - 1).Select(number => $"{fleet.Name}-added-{number}").Where(names.Add);
            own.AddRange(unused.Take(change).Select(name => new List<Duty> { new(name, type, null, Weekdays.All, 0, 24) }));

            var turns = own.ConvertAll(vehicle => new Turn(type, vehicle[0].Site, [.. vehicle.SelectMany(duty => duty.Turns())]));
            var sites = new int?[turns.Count];
            foreach (var at in InOrder(turns))
            {
                sites[at] = posts.Find(post => post.Site == turns[at].Site && post.Taken(turns[at]) <= Overlap)?.Take(turns[at]);
            }

            foreach (var at in InOrder(turns).Where(at => sites[at] is null))
            {
                if (Best(posts, turns[at]) is var post && (change >= 0 || post.Taken(turns[at]) < 0.5)) sites[at] = post.Take(turns[at]);
            }

            var moved = own.Zip(sites).Where(vehicle => vehicle.Second is not null);
            duties.AddRange(moved.SelectMany(vehicle => vehicle.First.Select(duty => duty with { Site = vehicle.Second })));
        }

        var positions = roster.Duties.Index().ToDictionary(duty => duty.Item with { Site = null }, duty => duty.Index);
        return new([.. duties.OrderBy(duty => positions.GetValueOrDefault(duty with { Site = null }, int.MaxValue))]);
    }

    /// <summary>Units that are on duty most of the week choose first, and the others as they begin.</summary>
    private static IEnumerable<int> InOrder(IReadOnlyList<Turn> turns) => Enumerable.Range(0, turns.Count)
        .OrderBy(at => (-Math.Floor(turns[at].Times.Sum(time => time.To - time.From) / (2 * Week.DayMinutes)), turns[at].Times[0].From));

    private static Post Best(List<Post> posts, Turn turn) =>
        posts.Find(post => post.Taken(turn, Overlap) <= Overlap) ?? posts.MinBy(post => post.Taken(turn))!;

    private List<(int Site, int Type)> Ranked(Layout layout)
    {
        var places = layout.Placements.SelectMany(placed => Enumerable.Repeat((placed.Site, placed.Type), placed.Units)).ToList();
        return ranking.Rank([.. places.Select(place => (place.Site, 1))], places.Count, []).ConvertAll(at => places[at]);
    }

    /// <summary>Every duty keeps its hours, so a layout with fewer units than are on duty has some of them share a place.</summary>
    private int[] OnLayout(IReadOnlyList<Turn> turns, double cycleMinutes)
    {
        var posts = Ranked(city.Current!).GroupBy(place => place.Type, place => new Post(place.Site, cycleMinutes))
            .ToDictionary(type => type.Key, type => type.ToList());
        var sites = turns.Select(turn => turn.Site ?? -1).ToArray();
        foreach (var at in InOrder(turns).Where(at => sites[at] < 0))
        {
            var own = posts.GetValueOrDefault(turns[at].Type) ?? throw new InputException(
                $"Today's layout has no unit of type \"{city.Fleet[turns[at].Type].Name}\", but such units are on duty. Place them too.",
                "file");
            sites[at] = Best(own, turns[at]).Take(turns[at]);
        }

        return sites;
    }

    private int[] Assume(IReadOnlyList<Turn> turns, double cycleMinutes)
    {
        if (FollowLayout(city)) return OnLayout(turns, cycleMinutes);
        var sites = turns.Select(turn => turn.Site ?? -1).ToArray();
        var existing = city.Sites.Index().Where(site => !site.Item.IsNew).ToList();
        var candidates = existing.Where((_, at) => at % (1 + existing.Count / MostCandidates) == 0)
            .Select(site => (site.Index, site.Item.Capacity ?? int.MaxValue)).ToList();
        foreach (var team in turns.Index().GroupBy(turn => city.HasCallsByType ? turn.Item.Type : 0))
        {
            var open = team.Where(turn => turn.Item.Site is null).ToList();
            if (open.Count == 0) continue;
            var load = new Post(0, cycleMinutes);
            foreach (var turn in open) load.Take(turn.Item);
            var ranks = ranking.Rank(candidates, load.Most + load.Most / 4, team.Select(turn => turn.Item.Site).OfType<int>().Distinct());
            var posts = ranks.ConvertAll(at => new Post(candidates[at].Index, cycleMinutes));
            if (posts.Count == 0) throw new InputException("No existing site has room for a unit, so no base can be assumed.", "roster");
            foreach (var (at, turn) in InOrder(open.ConvertAll(turn => turn.Item)).Select(at => open[at]))
            {
                sites[at] = Best(posts, turn).Take(turn);
            }
        }

        return sites;
    }

    private sealed record Turn(int Type, int? Site, (double From, double To)[] Times);

    /// <summary>A place for one unit, and the half hours in which it is taken.</summary>
    private sealed class Post(int site, double cycleMinutes)
    {
        private readonly short[] units = new short[(int)Math.Ceiling(cycleMinutes / SlotMinutes)];

        public int Site => site;
        public int Most => units.Max();

        /// <summary>The mean number of units here during a turn. It is not worked out beyond a limit.</summary>
        public double Taken(Turn turn, double limit = double.PositiveInfinity)
        {
            var (sum, slots) = (0, turn.Times.Sum(time => Last(time) - First(time) + 1.0));
            foreach (var time in turn.Times)
            {
                for (var slot = First(time); slot <= Last(time) && sum <= limit * slots; slot++) sum += units[slot % units.Length];
            }

            return sum / slots;
        }

        public int Take(Turn turn)
        {
            foreach (var time in turn.Times)
            {
                for (var slot = First(time); slot <= Last(time); slot++) units[slot % units.Length]++;
            }

            return site;
        }

        private static int First((double From, double To) time) => (int)Math.Round(time.From / SlotMinutes);

        private static int Last((double From, double To) time) => Math.Max(First(time), (int)Math.Round(time.To / SlotMinutes) - 1);
    }
}
