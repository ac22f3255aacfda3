namespace Alcance.Operations;

/// <summary>Joins a log's own names for priorities and types to a city's.</summary>
internal static class LogPriorities
{
    /// <summary>The city with the log's priorities, where it lists none. Those reached soonest are taken as most urgent.</summary>
    public static City Ensure(City city, IncidentLog log)
    {
        var model = city.Operations ?? new();
        if (model.Priorities.Count > 0) return city;
        var (calls, minutes) = (log.Calls.CountBy(call => call.Priority).ToDictionary(), new Mean[log.Priorities.Count]);

        // Only a call's first unit counts, as urgent calls get backups, which come later.
        var arrivals = new float[log.Calls.Count];
        Array.Fill(arrivals, float.NaN);
        foreach (var job in log.Responses) arrivals[job.Call] = float.MinNumber(arrivals[job.Call], job.OnScene);
        foreach (var (call, arrival) in log.Calls.Zip(arrivals)) minutes[call.Priority].Add(arrival);
        var order = calls.Keys.OrderBy(priority => (minutes[priority].Value ?? double.MaxValue, priority)).ToList();
        var (standard, names) = (Defaults.StandardMinutes(city), string.Join(", ", order.Select(at => $"\"{log.Priorities[at]}\"")));
        var detail = order.Count == 1
            ? $"All calls are of one priority, with the fleet's standard of {standard} minutes."
            : $"The log's are {names}, most urgent first by how soon they were reached.";
        var warning = $"The priorities' order is a guess, and all have the fleet's standard of {standard} minutes. "
            + "Give the real ones in priorities.csv, or import with `standards`.";
        var source = order.Count == 1
            ? new ModelSource(ModelPart.Priorities, Evidence.Assumed, 0, detail)
            : new(ModelPart.Priorities, Evidence.Assumed, log.Calls.Count, detail) { Warning = warning };
        Priority Own(int priority) => new(log.Priorities[priority], standard) { Share = (double)calls[priority] / log.Calls.Count };
        return city with { Operations = model.With(source) with { Priorities = [.. order.Select(Own)] } };
    }

    /// <summary>The log with positions in the model's priorities and in the fleet. A model of one priority takes every call.</summary>
    public static IncidentLog Align(City city, IncidentLog log)
    {
        var names = city.Operations!.Priorities.Select(priority => priority.Name).ToList();
        var fleet = city.Fleet.Select(type => type.Name).ToList();
        static int Find(List<string> among, string name) => among.FindIndex(each => each.Equals(name, StringComparison.OrdinalIgnoreCase));
        int[] priorities = [.. log.Priorities.Select(name => names.Count == 1 ? 0 : Find(names, name))];
        if (log.Calls.Select(call => call.Priority).Distinct().Where(at => priorities[at] < 0).ToList() is [var unknown, ..])
        {
            throw new InputException(
                $"The city's log has calls of priority \"{log.Priorities[unknown]}\", which priorities.csv lacks. Add it there.",
                "priorities");
        }

        short[] types = [.. log.Types.Select(name => (short)Math.Max(0, Find(fleet, name)))];
        Incident Call(Incident call) => call with { Priority = priorities[call.Priority] };
        Response Job(Response job) => job with { Type = job.Type < 0 ? (short)0 : types[job.Type] };

        // A long log is copied only where a position changes.
        var sameCalls = log.Calls.All(call => Call(call).Priority == call.Priority);
        var sameJobs = log.Responses.All(job => Job(job).Type == job.Type);
        return log with
        {
            Priorities = names,
            Types = fleet,
            Calls = sameCalls ? log.Calls : log.Calls.Select(Call).ToArray(),
            Responses = sameJobs ? log.Responses : log.Responses.Select(Job).ToArray(),
        };
    }
}
